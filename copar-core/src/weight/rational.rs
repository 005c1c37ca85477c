//! Exact rational numbers and their arithmetic.

use std::borrow::{Borrow, Cow};
use std::cmp::Ordering;
use std::fmt;
use std::iter::{Product, Sum};
use std::num::NonZeroI64;
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};
use std::sync::Arc;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::{Error, ErrorKind};

/// An exact rational number of any size: the weight of `Q`, `R` and `D`.
///
/// It takes 16 bytes, and allocates only when its numerator or denominator passes 64 bits.
/// Arithmetic never rounds or wraps. As for integers, `/` and `%` panic if the divisor is zero, and
/// [`checked_div`](Self::checked_div) does not. What it prints, such as `3` or `-1/3`, reads back
/// unchanged.
///
/// Text and `f64` are converted by one rule. A decimal is what it says, except that one of nine or
/// more significant digits that is the rounding of a far simpler fraction is that fraction.
///
/// ```
/// use copar_core::Rational;
///
/// let sum = Rational::try_from(0.1)? + Rational::try_from(0.2)?;
/// assert_eq!(sum, "0.3".parse()?);
/// assert_eq!("0.3333333333".parse::<Rational>()?, Rational::new(1, 3)?);
/// assert_eq!(sum.to_string(), "3/10");
///
/// let mut rest = Rational::ONE;
/// rest -= sum;
/// rest *= &Rational::from(10);
/// assert_eq!(rest, Rational::from(7));
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(pub(super) Repr);

/// In lowest terms with a positive denominator, and `Big` only if `Small` cannot hold it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Repr {
    Small(i64, NonZeroI64),
    Big(Arc<RBig>),
}

impl Rational {
    /// The number 0.
    pub const ZERO: Self = Self::integer(0);

    /// The number 1.
    pub const ONE: Self = Self::integer(1);

    /// The fraction `numerator / denominator`.
    ///
    /// # Errors
    /// If the denominator is zero.
    pub fn new(numerator: i64, denominator: i64) -> Result<Self, Error> {
        if denominator == 0 {
            return Err(zero_denominator());
        }
        let negative = (numerator < 0) != (denominator < 0);
        Ok(Self::reduce(negative, numerator.unsigned_abs(), denominator.unsigned_abs()))
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0, _))
    }

    /// Whether this is less than 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(numerator, _) => *numerator < 0,
            Repr::Big(big) => *big.numerator() < IBig::ZERO,
        }
    }

    /// The nearest `f64`, which is infinite if the number is too large for one.
    pub fn to_f64(&self) -> f64 {
        self.to_big().to_f64().value()
    }

    /// The quotient, or `None` if `divisor` is zero.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        match divisor.to_small() {
            Some((numerator, denominator)) => Some(self * Self::new(denominator, numerator).ok()?),
            None => Some(Self::from_big(&*self.to_big() / &*divisor.to_big())),
        }
    }

    /// One divided by this, or `None` if this is zero.
    pub fn recip(&self) -> Option<Self> {
        Self::ONE.checked_div(self)
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// This to the power of `exponent`.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        let (numerator, denominator) = self.to_big().into_owned().into_parts();
        let exponent = exponent as usize;
        Self::from_big(RBig::from_parts(numerator.pow(exponent), denominator.pow(exponent)))
    }

    /// The greatest integer that is not above this.
    #[must_use]
    pub fn floor(&self) -> Self {
        Self::from_big(self.to_big().floor().into())
    }

    /// The least integer that is not below this.
    #[must_use]
    pub fn ceil(&self) -> Self {
        -(-self).floor()
    }

    #[track_caller]
    fn over(&self, divisor: &Self) -> Self {
        self.checked_div(divisor).expect("attempt to divide by zero")
    }

    /// It has the sign of the dividend, as for integers.
    #[track_caller]
    fn remainder(&self, divisor: &Self) -> Self {
        let rest = self.abs() - self.over(divisor).abs().floor() * divisor.abs();
        if self.is_negative() { -rest } else { rest }
    }

    const fn integer(value: i64) -> Self {
        Self(Repr::Small(value, const { NonZeroI64::new(1).unwrap() }))
    }

    /// The numerator and the positive denominator, if both fit in 64 bits.
    #[inline]
    pub(crate) fn to_small(&self) -> Option<(i64, i64)> {
        match self.0 {
            Repr::Small(numerator, denominator) => Some((numerator, denominator.get())),
            Repr::Big(_) => None,
        }
    }

    /// A fraction in any terms. The denominator is not zero.
    pub(super) fn reduce(negative: bool, numerator: u64, denominator: u64) -> Self {
        let common = gcd(numerator, denominator);
        let magnitude = i128::from(numerator / common);
        let numerator = if negative { -magnitude } else { magnitude };
        Self::from_lowest_terms(numerator, i128::from(denominator / common))
    }

    #[inline]
    fn from_lowest_terms(numerator: i128, denominator: i128) -> Self {
        match (i64::try_from(numerator), i64::try_from(denominator).map(NonZeroI64::new)) {
            (Ok(numerator), Ok(Some(denominator))) => Self(Repr::Small(numerator, denominator)),
            _ => Self::from_wide(numerator, denominator.unsigned_abs()),
        }
    }

    #[cold]
    fn from_wide(numerator: i128, denominator: u128) -> Self {
        Self::from_big(RBig::from_parts(numerator.into(), denominator.into()))
    }

    pub(super) fn from_big(big: RBig) -> Self {
        let denominator = i64::try_from(big.denominator()).map(NonZeroI64::new);
        match (i64::try_from(big.numerator()), denominator) {
            (Ok(numerator), Ok(Some(denominator))) => Self(Repr::Small(numerator, denominator)),
            _ => Self(Repr::Big(Arc::new(big))),
        }
    }

    pub(super) fn to_big(&self) -> Cow<'_, RBig> {
        match &self.0 {
            Repr::Small(numerator, denominator) => {
                let denominator = UBig::from(denominator.get().unsigned_abs());
                Cow::Owned(RBig::from_parts(IBig::from(*numerator), denominator))
            }
            Repr::Big(big) => Cow::Borrowed(big),
        }
    }

    /// `a/b + c/d`, by the method in Knuth's Seminumerical Algorithms that keeps each gcd small.
    #[inline]
    fn add_small(a: i64, b: i64, c: i128, d: i64) -> Self {
        let shared = if b == d { b } else { gcd(b as u64, d as u64) as i64 };
        let (b_only, d_only) = if b == d { (1, 1) } else { (b / shared, d / shared) };
        let numerator = i128::from(a) * i128::from(d_only) + c * i128::from(b_only);
        let (Ok(narrow), 2..) = (i64::try_from(numerator), shared) else {
            let denominator = i128::from(b_only) * i128::from(d);
            return match shared {
                1 => Self::from_lowest_terms(numerator, denominator),
                _ => Self::from_wide(numerator, denominator.unsigned_abs()),
            };
        };
        let common = gcd(narrow.unsigned_abs(), shared as u64) as i64;
        let denominator = i128::from(b_only) * i128::from(d / common);
        Self::from_lowest_terms(i128::from(narrow / common), denominator)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        match (self.to_small(), other.to_small()) {
            (Some((0, _)), _) => other.clone(),
            (Some((a, b)), Some((c, d))) => Self::add_small(a, b, c.into(), d),
            _ => Self::from_big(&*self.to_big() + &*other.to_big()),
        }
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        match (self.to_small(), other.to_small()) {
            (Some((a, b)), Some((c, d))) => Self::add_small(a, b, -i128::from(c), d),
            _ => Self::from_big(&*self.to_big() - &*other.to_big()),
        }
    }

    fn times(&self, other: &Self) -> Self {
        if let (Some((a, b)), Some((c, d))) = (self.to_small(), other.to_small())
            && let (Some(numerator), Some(denominator)) = (a.checked_mul(c), b.checked_mul(d))
        {
            return Self::reduce(numerator < 0, numerator.unsigned_abs(), denominator as u64);
        }
        Self::from_big(&*self.to_big() * &*other.to_big())
    }
}

pub(super) fn zero_denominator() -> Error {
    Error::new(ErrorKind::Value, "division by zero: the denominator of a fraction is 0")
}

/// Stein's binary algorithm.
fn gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 && a != 1 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

/// Implements an operator for every mix of values and references.
macro_rules! operator {
    ($type:ty, $trait:ident, $method:ident, $by:ident) => {
        operator!($type, $trait, $method, $by, $type, $type);
        operator!($type, $trait, $method, $by, $type, &$type);
        operator!($type, $trait, $method, $by, &$type, $type);
        operator!($type, $trait, $method, $by, &$type, &$type);
    };
    ($type:ty, $trait:ident, $method:ident, $by:ident, $left:ty, $right:ty) => {
        impl $trait<$right> for $left {
            type Output = $type;

            #[inline]
            fn $method(self, other: $right) -> $type {
                self.$by(&other)
            }
        }
    };
}
pub(super) use operator;

operator!(Rational, Add, add, plus);
operator!(Rational, Sub, sub, minus);
operator!(Rational, Mul, mul, times);
operator!(Rational, Div, div, over);
operator!(Rational, Rem, rem, remainder);

macro_rules! assigning {
    ($($trait:ident $method:ident $by:ident),+) => {$(
        impl<Other: Borrow<Rational>> $trait<Other> for Rational {
            #[inline]
            fn $method(&mut self, other: Other) {
                *self = self.$by(other.borrow());
            }
        }
    )+};
}

assigning!(AddAssign add_assign plus, SubAssign sub_assign minus, MulAssign mul_assign times);
assigning!(DivAssign div_assign over, RemAssign rem_assign remainder);

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational::ZERO.minus(self)
    }
}

impl Neg for Rational {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// Adds over a common denominator, and reduces only when that would pass 64 bits.
fn sum_of(terms: impl Iterator<Item = impl Borrow<Rational>>) -> Rational {
    let unreduced = |(a, b): (i64, i64), (c, d): (i64, i64)| {
        if b == d {
            return Some((a.checked_add(c)?, b));
        }
        let factor = if b % d == 0 { 1 } else { d / gcd(b as u64, d as u64) as i64 };
        let common = b.checked_mul(factor)?;
        Some((a.checked_mul(factor)?.checked_add(c.checked_mul(common / d)?)?, common))
    };
    let reduced = |(a, b): (i64, i64)| Rational::reduce(a < 0, a.unsigned_abs(), b as u64);
    let (mut settled, mut open) = (Rational::ZERO, (0, 1));
    for term in terms {
        match term.borrow().to_small() {
            Some(small) => {
                open = unreduced(open, small).unwrap_or_else(|| {
                    settled += &reduced(open);
                    small
                });
            }
            None => settled += term.borrow(),
        }
    }
    settled + reduced(open)
}

impl Sum for Rational {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        sum_of(terms)
    }
}

impl<'a> Sum<&'a Self> for Rational {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        sum_of(terms)
    }
}

impl Product for Rational {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, Mul::mul)
    }
}

impl<'a> Product<&'a Self> for Rational {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, Mul::mul)
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.to_small(), other.to_small()) {
            (Some((a, b)), Some((c, d))) => {
                (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)))
            }
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Rational {
            #[inline]
            fn from(value: $integer) -> Self {
                i64::try_from(value).map_or_else(|_| Self::from_big(value.into()), Self::integer)
            }
        }
    )*};
}

from_integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plain = fmt::from_fn(|f| match &self.0 {
            Repr::Small(numerator, denominator) if denominator.get() == 1 => {
                write!(f, "{numerator}")
            }
            Repr::Small(numerator, denominator) => write!(f, "{numerator}/{denominator}"),
            Repr::Big(big) => write!(f, "{big}"),
        });
        if f.width().is_none() {
            return fmt::Display::fmt(&plain, f);
        }
        f.pad_integral(!self.is_negative(), "", plain.to_string().trim_start_matches('-'))
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests;
