//! The laws of a commutative monoid.

use std::fmt::Debug;

use super::violation::{Law, Violation};
use crate::Monoid;
use crate::weight::residue::PRIME;

/// Checks a [`Monoid`] on every pair and triple of the samples, so in cubic time.
///
/// ```
/// use copar_core::{Monoid, laws};
///
/// #[derive(Clone, Debug, PartialEq, Eq, Hash)]
/// struct Distance(u8);
///
/// impl Monoid for Distance {
///     fn neutral() -> Self {
///         Distance(0)
///     }
///     fn add(&self, other: &Self) -> Self {
///         Distance(self.0.abs_diff(other.0))
///     }
/// }
///
/// let violation = laws::monoid((0..4).map(Distance)).unwrap_err();
/// assert_eq!(violation.law(), laws::Law::Associativity);
/// ```
///
/// # Errors
///
/// If there is no sample, the neutral element is not neutral, the addition is not commutative or not associative, or
/// the subtraction or the fingerprint, where there is one, does not agree with the addition.
pub fn monoid<M: Monoid + Debug>(samples: impl IntoIterator<Item = M>) -> Result<(), Violation> {
    let samples: Vec<M> = samples.into_iter().chain([M::neutral()]).collect();
    Law::Samples.demand(samples.len() > 1, || "none was given".into())?;
    let pairs = || samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b)));
    samples.iter().try_for_each(neutrality)?;
    pairs().try_for_each(|(a, b)| commutativity(a, b))?;
    pairs().try_for_each(|(a, b)| samples.iter().try_for_each(|c| associativity(a, b, c)))?;
    pairs().try_for_each(|(a, b)| subtraction(a, b).and_then(|()| fingerprint(a, b)))
}

fn neutrality<M: Monoid + Debug>(a: &M) -> Result<(), Violation> {
    let neutral = M::neutral();
    let sum = a.add(&neutral);
    Law::Neutrality.demand(sum == *a, || format!("{a:?} + {neutral:?} is {sum:?}"))
}

fn commutativity<M: Monoid + Debug>(a: &M, b: &M) -> Result<(), Violation> {
    let (left, right) = (a.add(b), b.add(a));
    Law::Commutativity.demand(left == right, || {
        format!("{a:?} + {b:?} is {left:?}, but {b:?} + {a:?} is {right:?}")
    })
}

fn associativity<M: Monoid + Debug>(a: &M, b: &M, c: &M) -> Result<(), Violation> {
    let (left, right) = (a.add(b).add(c), a.add(&b.add(c)));
    Law::Associativity.demand(left == right, || {
        format!("({a:?} + {b:?}) + {c:?} is {left:?}, but {a:?} + ({b:?} + {c:?}) is {right:?}")
    })
}

fn subtraction<M: Monoid + Debug>(a: &M, b: &M) -> Result<(), Violation> {
    let Some(subtract) = M::SUBTRACT else { return Ok(()) };
    let back = subtract(&a.add(b), b);
    Law::Subtraction.demand(back == *a, || format!("({a:?} + {b:?}) - {b:?} is {back:?}"))
}

fn fingerprint<M: Monoid + Debug>(a: &M, b: &M) -> Result<(), Violation> {
    let sum = a.add(b);
    // The library never sees a neutral weight, and so counts it as 0.
    let of = |weight: &M| if *weight == M::neutral() { Some(0) } else { weight.fingerprint() };
    let [Some(left), Some(right), both] = [a, b, &sum].map(of) else { return Ok(()) };
    let expected = (left % PRIME + right % PRIME) % PRIME;
    Law::Fingerprint.demand(both.is_some_and(|both| both % PRIME == expected), || {
        let both = both.map_or("none".to_owned(), |both| both.to_string());
        format!("{a:?} has {left} and {b:?} has {right}, but their sum {sum:?} has {both}")
    })
}
