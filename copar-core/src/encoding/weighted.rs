//! `M^`: finite maps into a commutative monoid.

use std::marker::PhantomData;

use copar_syntax::Operator;

use super::sums::Sums;
use super::{Encoding, Merge, Unit};
use crate::Error;
use crate::weight::Addition;

/// `M^`: weighted maps, as a `Vec` of pairs. Weights of one key add, and neutral ones vanish.
///
/// `M` is a built-in monoid of this module, or a type that implements [`Monoid`](crate::Monoid).
/// One without subtraction, such as max, costs the incremental engine one more log factor.
#[derive(Clone, Copy, Debug)]
pub struct Weighted<M>(PhantomData<M>);

impl<M: Addition> Encoding for Weighted<M> {
    type Value<S> = Vec<(S, M::Weight)>;
    type Shape = Unit;
    type Label = M::Weight;

    fn encode<S>(map: Self::Value<S>, mut edge: impl FnMut(M::Weight, S)) -> Unit {
        for (key, weight) in map {
            if let Some(weight) = M::unless_neutral(weight) {
                edge(weight, key);
            }
        }
        Unit
    }

    fn decode<S>(_: &Unit, edges: Vec<(M::Weight, S)>) -> Option<Self::Value<S>> {
        Some(edges.into_iter().map(|(weight, key)| (key, weight)).collect())
    }

    fn check<'a>(
        _: &Unit,
        weights: impl Iterator<Item = &'a M::Weight> + Clone,
    ) -> Result<(), Error>
    where
        M::Weight: 'a,
    {
        M::check(weights)
    }

    fn rationals(weights: &[M::Weight]) -> Option<&[crate::Rational]> {
        M::rationals(weights)
    }

    fn operator() -> Operator {
        Operator::Weighted(M::expr())
    }
}

impl<M: Addition> Merge for Weighted<M> {
    type Refinement = Sums<M>;

    fn merge(weights: &mut Vec<M::Weight>) {
        let sum = M::sum(weights.iter());
        weights.clear();
        weights.extend(sum);
    }

    fn fingerprint(weight: &M::Weight) -> Option<u64> {
        M::fingerprint(weight)
    }
}

/// Gives a functor whose edges carry the weights of a monoid the `Merge` of that monoid's maps.
macro_rules! merge_as_weighted {
    ($functor:ty, $monoid:ty) => {
        impl $crate::Merge for $functor {
            type Refinement = $crate::encoding::sums::Sums<$monoid>;

            fn merge(weights: &mut Vec<Self::Label>) {
                <$crate::encoding::Weighted<$monoid> as $crate::Merge>::merge(weights);
            }

            fn fingerprint(weight: &Self::Label) -> Option<u64> {
                <$crate::encoding::Weighted<$monoid> as $crate::Merge>::fingerprint(weight)
            }
        }
    };
}
pub(super) use merge_as_weighted;
