//! What a weight must be able to do.

use std::hash::Hash;

use copar_syntax::Name;

use crate::Error;

/// Anything that can label a state or an edge. Every type with these bounds is one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a label, as it is not `Clone + Eq + Hash + Send + Sync`",
    note = "try `#[derive(Clone, PartialEq, Eq, Hash)]`"
)]
pub trait Label: Clone + Eq + Hash + Send + Sync {}

#[diagnostic::do_not_recommend]
impl<T: Clone + Eq + Hash + Send + Sync> Label for T {}

/// The difference `whole - part` of two weights.
type Subtraction<W> = Option<fn(&W, &W) -> W>;

/// Weights of your own: a commutative monoid. With it, `Mine^X` is a functor.
///
/// [`laws::monoid`](crate::laws::monoid) tests an implementation. One that breaks the laws gives
/// unspecified results.
///
/// ```
/// use copar_core::{Coalgebra, Monoid, functor};
///
/// /// Counts that stop at three.
/// #[derive(Clone, PartialEq, Eq, Hash)]
/// struct Few(u8);
///
/// impl Monoid for Few {
///     fn neutral() -> Self {
///         Few(0)
///     }
///     fn add(&self, other: &Self) -> Self {
///         Few((self.0 + other.0).min(3))
///     }
/// }
///
/// let system = Coalgebra::<functor!(Few^X)>::from_values([
///     vec![(2, Few(3))],
///     vec![(2, Few(2)), (3, Few(2))],
///     vec![],
///     vec![],
/// ])?;
/// assert_eq!(system.partition().class_count(), 2);
/// # Ok::<(), copar_core::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a monoid",
    note = "implement `Monoid` for it: a neutral element and an addition",
    note = "for numbers, write `N`, `Z`, `Q`, `R` or `C`"
)]
pub trait Monoid: Label {
    /// A function that undoes [`add`](Self::add): given `a + b` and `b`, it returns `a`.
    ///
    /// Without it the incremental engine keeps a search tree of weights, at one more log factor.
    const SUBTRACT: Subtraction<Self> = None;

    /// The weight of an edge that is not there.
    fn neutral() -> Self;

    /// The sum of two weights. It must be associative and commutative.
    fn add(&self, other: &Self) -> Self;

    /// An image of this weight that adds up: modulo 2<sup>61</sup> − 1, the fingerprint of a sum
    /// must be the sum of the fingerprints. So if two weights have one, their sum must have one too.
    ///
    /// It lets the signature engine skip [`add`](Self::add). Weights that share a fingerprint cost
    /// time, never correctness.
    fn fingerprint(&self) -> Option<u64> {
        None
    }

    /// What the functor line of a file calls this monoid. By default, the name of the type.
    fn name() -> &'static str {
        short_type_name::<Self>()
    }
}

/// How the weights of `M^X` add: a built-in rule, or a user's [`Monoid`].
///
/// It differs from a monoid in that the neutral element need not be a weight: −∞ is no integer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a monoid",
    note = "implement `Monoid` for it: a neutral element and an addition",
    note = "for numbers, write `N`, `Z`, `Q`, `R` or `C`"
)]
#[allow(missing_docs)] // It is exported only so that the compiler prints it without a path.
pub trait Addition {
    type Weight: Label;
    const SUBTRACT: Subtraction<Self::Weight> = None;

    fn expr() -> copar_syntax::Monoid;

    fn neutral() -> Option<Self::Weight>;

    fn add(left: &Self::Weight, right: &Self::Weight) -> Self::Weight;

    fn fingerprint(_weight: &Self::Weight) -> Option<u64> {
        None
    }

    /// The weights, if they are rational numbers and this is their sum.
    fn rationals(_weights: &[Self::Weight]) -> Option<&[crate::Rational]> {
        None
    }

    /// Refuses the weights of one map if some sum of them could not be held.
    fn check<'a>(_weights: impl Iterator<Item = &'a Self::Weight> + Clone) -> Result<(), Error>
    where
        Self::Weight: 'a,
    {
        Ok(())
    }

    /// The sum, or `None` if it is neutral.
    fn sum<'a>(weights: impl IntoIterator<Item = &'a Self::Weight>) -> Option<Self::Weight>
    where
        Self::Weight: 'a,
    {
        let mut weights = weights.into_iter();
        let first = weights.next()?.clone();
        Self::unless_neutral(weights.fold(first, |sum, weight| Self::add(&sum, weight)))
    }

    fn unless_neutral(weight: Self::Weight) -> Option<Self::Weight> {
        Some(weight).filter(|weight| Self::neutral().as_ref() != Some(weight))
    }
}

#[diagnostic::do_not_recommend]
impl<M: Monoid> Addition for M {
    type Weight = M;
    const SUBTRACT: Subtraction<M> = <M as Monoid>::SUBTRACT;

    fn expr() -> copar_syntax::Monoid {
        copar_syntax::Monoid::Named(Name::new(M::name()))
    }

    fn neutral() -> Option<M> {
        Some(<M as Monoid>::neutral())
    }

    fn add(left: &M, right: &M) -> M {
        left.add(right)
    }

    fn fingerprint(weight: &M) -> Option<u64> {
        weight.fingerprint()
    }
}

/// The name of a type without its module and its generic arguments.
pub(crate) fn short_type_name<T: ?Sized>() -> &'static str {
    let full = std::any::type_name::<T>();
    let path = full.split_once('<').map_or(full, |(path, _)| path);
    path.rsplit_once("::").map_or(path, |(_, name)| name)
}
