//! Exact complex numbers.

use std::fmt;
use std::ops::{Add, Sub};
use std::str::FromStr;

use super::rational::{Rational, operator};
use super::rounding::Decimals;
use crate::Error;

/// A complex number with [`Rational`] parts: the weight of `C`.
///
/// ```
/// use copar_core::Complex;
///
/// let sum = "1.5 + 2i".parse::<Complex>()? + "-i".parse::<Complex>()?;
/// assert_eq!(sum.to_string(), "3/2+i");
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Complex {
    re: Rational,
    im: Rational,
}

impl Complex {
    /// The number 0.
    pub const ZERO: Self = Self::new(Rational::ZERO, Rational::ZERO);

    /// The number `re + im·i`.
    pub const fn new(re: Rational, im: Rational) -> Self {
        Self { re, im }
    }

    /// The real part.
    pub fn re(&self) -> &Rational {
        &self.re
    }

    /// The imaginary part.
    pub fn im(&self) -> &Rational {
        &self.im
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// Reads a real part, an imaginary part, or the first plus or minus the second.
    pub(crate) fn parse(text: &str, decimals: Decimals) -> Result<Self, Error> {
        let Some(parts) = text.strip_suffix('i') else {
            return Rational::parse(text, decimals).map(Self::from);
        };
        let is_exponent_sign = |at: usize| parts[..at].ends_with(['e', 'E']);
        let mut signs = parts.rmatch_indices(['+', '-']).map(|(at, _)| at);
        let (re, sign, im) = match signs.find(|&at| !is_exponent_sign(at)) {
            Some(at) => (parts[..at].trim_end(), &parts[at..=at], parts[at + 1..].trim()),
            None => ("", "+", parts.trim_end()),
        };
        let part_or = |part: &str, missing| match part {
            "" => Ok(missing),
            _ => Rational::parse(part, decimals),
        };
        let (re, im) = (part_or(re, Rational::ZERO)?, part_or(im, Rational::ONE)?);
        Ok(Self::new(re, if sign == "-" { -im } else { im }))
    }

    fn plus(&self, other: &Self) -> Self {
        Self::new(&self.re + &other.re, &self.im + &other.im)
    }

    fn minus(&self, other: &Self) -> Self {
        Self::new(&self.re - &other.re, &self.im - &other.im)
    }
}

operator!(Complex, Add, add, plus);
operator!(Complex, Sub, sub, minus);

impl From<Rational> for Complex {
    fn from(re: Rational) -> Self {
        Self::new(re, Rational::ZERO)
    }
}

/// Reads `1.5 + 2i`, `2i`, `-i` or `1/2 - 1/3i`. Fails where a part is not a [`Rational`].
impl FromStr for Complex {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, Decimals::ROUNDED)
    }
}

impl fmt::Display for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { re, im } = self;
        if im.is_zero() {
            return write!(f, "{re}");
        }
        if !re.is_zero() {
            write!(f, "{re}{}", if im.is_negative() { "" } else { "+" })?;
        }
        match im.to_small() {
            Some((1, 1)) => f.write_str("i"),
            Some((-1, 1)) => f.write_str("-i"),
            _ => write!(f, "{im}i"),
        }
    }
}

impl fmt::Debug for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
