//! The built-in number systems and monoids.

use std::marker::PhantomData;

use copar_syntax::{Monoid, Number};

use super::residue::{residue_of_i64, residue_of_u64};
use super::{Addition, Complex, Label, Rational, check_sums};
use crate::{Error, ErrorKind};

/// One of `N Z Q R C`, and the Rust type of its numbers.
pub trait NumberSystem {
    type Number: Label;
    const NAME: Number;
    /// The least number, if there is one. It is the neutral element of `max`.
    const LEAST: Option<Self::Number> = None;
}

/// The natural numbers, as `u64`: a constant, or in `N^X` weights that add.
///
/// A map whose weights could add up beyond `u64` is refused; [`Q`] has no such bound.
#[derive(Clone, Copy, Debug)]
pub struct N;

/// The integers, as `i64`: a constant, or in `Z^X` weights that add and cancel.
///
/// A map whose weights could add up beyond `i64` is refused; [`Q`] has no such bound.
#[derive(Clone, Copy, Debug)]
pub struct Z;

/// The rationals, as [`Rational`]: a constant, or in `Q^X` weights that add and cancel.
///
/// A map whose weights could add up to a number of more than 100,000 digits is refused. The same
/// holds for [`R`] and [`C`].
#[derive(Clone, Copy, Debug)]
pub struct Q;

/// The reals, held exactly as [`Rational`]: a constant, or in `R^X` weights that add and cancel.
#[derive(Clone, Copy, Debug)]
pub struct R;

/// The complex numbers, as [`Complex`]: a constant, or in `C^X` weights that add and cancel.
#[derive(Clone, Copy, Debug)]
pub struct C;

/// `(T, max)`, for `T` among `N Z Q R`. The neutral element is 0 for `N`, and otherwise −∞.
#[derive(Clone, Copy, Debug)]
pub struct Max<T>(PhantomData<T>);

/// `(T, min)`, for `T` among `N Z Q R`. The neutral element is ∞.
#[derive(Clone, Copy, Debug)]
pub struct Min<T>(PhantomData<T>);

/// `(Word, or)`: `u64` under bitwise or. The neutral element is 0.
#[derive(Clone, Copy, Debug)]
pub struct Or;

/// `(Word, and)`: `u64` under bitwise and. The neutral element has every bit set.
#[derive(Clone, Copy, Debug)]
pub struct And;

macro_rules! number_system {
    ($name:ident: $number:ty = $zero:expr, least $least:expr;
     $fingerprint:expr, $check:expr $(, $rationals:ident)?) => {
        impl NumberSystem for $name {
            type Number = $number;
            const NAME: Number = Number::$name;
            const LEAST: Option<$number> = $least;
        }

        #[diagnostic::do_not_recommend]
        impl Addition for $name {
            type Weight = $number;
            const SUBTRACT: Option<fn(&$number, &$number) -> $number> = Some(|a, b| a - b);

            fn expr() -> Monoid {
                Monoid::Sum(Number::$name)
            }

            fn neutral() -> Option<$number> {
                Some($zero)
            }

            fn add(left: &$number, right: &$number) -> $number {
                left + right
            }

            fn fingerprint(weight: &$number) -> Option<u64> {
                let fingerprint: fn(&$number) -> Option<u64> = $fingerprint;
                fingerprint(weight)
            }

            fn check<'a>(weights: impl Iterator<Item = &'a $number> + Clone) -> Result<(), Error> {
                $check(weights)
            }

            $(fn $rationals(weights: &[Rational]) -> Option<&[Rational]> {
                Some(weights)
            })?
        }
    };
}

// Integer sums cannot overflow: `check` has seen the weights of every map.
number_system!(N: u64 = 0, least Some(0); |&w| Some(residue_of_u64(w)), check_integer_sums);
number_system!(Z: i64 = 0, least None; |&w| Some(residue_of_i64(w)), check_integer_sums);
number_system!(Q: Rational = Rational::ZERO, least None; Rational::residue, check_sums, rationals);
number_system!(R: Rational = Rational::ZERO, least None; Rational::residue, check_sums, rationals);
number_system!(C: Complex = Complex::ZERO, least None; Complex::residue, check_complex_sums);

/// Every sum of some of the weights lies between that of the negative and of the positive ones.
fn check_integer_sums<'a, T>(weights: impl Iterator<Item = &'a T>) -> Result<(), Error>
where
    T: Copy + Into<i128> + TryFrom<i128> + 'a,
{
    let (least, most) = weights
        .map(|&weight| weight.into())
        .fold((0, 0), |(least, most), weight: i128| (least + weight.min(0), most + weight.max(0)));
    match [least, most].into_iter().find(|&sum| T::try_from(sum).is_err()) {
        None => Ok(()),
        Some(sum) => Err(Error::new(
            ErrorKind::Limit,
            format!("weights add up to {sum}, which overflows 64 bits; `Q^` has no such limit"),
        )),
    }
}

fn check_complex_sums<'a>(weights: impl Iterator<Item = &'a Complex> + Clone) -> Result<(), Error> {
    check_sums(weights.clone().map(Complex::re))?;
    check_sums(weights.map(Complex::im))
}

macro_rules! idempotent_monoid {
    ([$($generics:tt)*] $name:ty: $weight:ty = $neutral:expr, $expr:expr, |$a:ident, $b:ident| $sum:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Addition for $name {
            type Weight = $weight;

            fn expr() -> Monoid {
                $expr
            }

            fn neutral() -> Option<$weight> {
                $neutral
            }

            fn add($a: &$weight, $b: &$weight) -> $weight {
                $sum
            }
        }
    };
}

idempotent_monoid!([T: NumberSystem<Number: Ord>] Max<T>: T::Number = T::LEAST,
    Monoid::Max(T::NAME), |a, b| a.max(b).clone());
idempotent_monoid!([T: NumberSystem<Number: Ord>] Min<T>: T::Number = None,
    Monoid::Min(T::NAME), |a, b| a.min(b).clone());
idempotent_monoid!([] Or: u64 = Some(0), Monoid::Or, |a, b| a | b);
idempotent_monoid!([] And: u64 = Some(u64::MAX), Monoid::And, |a, b| a & b);
