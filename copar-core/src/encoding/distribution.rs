//! `D`: finite probability distributions.

use copar_syntax::Operator;

use super::weighted::merge_as_weighted;
use super::{Encoding, Unit, Weighted};
use crate::weight::{Q, check_distribution};
use crate::{Error, Rational};

/// `D`: probability distributions, as a `Vec` of pairs whose weights sum to exactly 1.
///
/// [`distribution`](crate::distribution) makes one from `f64` weights. A value with a negative
/// weight or another sum is refused when it enters a system.
#[derive(Clone, Copy, Debug)]
pub struct Distribution;

impl Encoding for Distribution {
    type Value<S> = Vec<(S, Rational)>;
    type Shape = Unit;
    type Label = Rational;

    fn encode<S>(map: Self::Value<S>, edge: impl FnMut(Rational, S)) -> Unit {
        Weighted::<Q>::encode(map, edge)
    }

    fn decode<S>(shape: &Unit, edges: Vec<(Rational, S)>) -> Option<Self::Value<S>> {
        Weighted::<Q>::decode(shape, edges)
    }

    fn check<'a>(
        _: &Unit,
        weights: impl Iterator<Item = &'a Rational> + Clone,
    ) -> Result<(), Error> {
        check_distribution(weights)
    }

    fn rationals(weights: &[Rational]) -> Option<&[Rational]> {
        Some(weights)
    }

    fn operator() -> Operator {
        Operator::Distribution
    }
}

merge_as_weighted!(Distribution, Q);
