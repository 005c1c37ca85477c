//! Numbers from text and from `f64`: the one place where inexact input is settled.

use std::str::FromStr;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::rational::{Rational, zero_denominator};
use super::rounding::{Decimals, LongDecimal};
use super::significant::significant_digits;
use crate::error::quote;
use crate::limits::{MAX_DECIMAL_EXPONENT, MAX_DIGITS};
use crate::{Error, ErrorKind};

/// A shorter decimal is never taken for a rounded fraction.
pub(crate) const FEWEST_ROUNDED_DIGITS: usize = 9;

/// Digits beyond these may be the noise of an `f64`.
const MOST_TRUSTED_DIGITS: usize = 15;

/// The digits from which a simple fraction is sought, so that the search fits in 128 bits.
const SEARCHED_DIGITS: usize = 24;

/// Any number of this many digits fits in a `u64`.
const WORD_DIGITS: usize = 19;

/// What the rule for long decimals has to know of a number.
pub(super) enum Sort {
    /// It is the same under either rule, and speaks for neither.
    Plain,
    NearFraction,
    WithoutFraction,
}

impl Rational {
    /// Reads an integer, a decimal with or without an exponent, or `p/q`, after an optional sign.
    pub(crate) fn parse(text: &str, decimals: Decimals) -> Result<Self, Error> {
        scan(text, decimals, |fraction| fraction, |decimal| decimal.value(decimals))
    }

    /// Reads the shortest decimal that gives this `f64`.
    pub(crate) fn of_double(value: f64, decimals: Decimals) -> Result<Self, Error> {
        if !value.is_finite() {
            return Err(Error::new(ErrorKind::Value, format!("{value} is not a finite number")));
        }
        Self::parse(&format!("{value:e}"), decimals.or(Decimals::ROUNDED))
    }

    /// A decimal that reads back as this number under either rule, if there is one.
    pub(crate) fn to_decimal(&self) -> Option<String> {
        self.to_literal().filter(|text| text.parse::<Self>().is_ok_and(|read| read == *self))
    }

    /// The decimal that is exactly this number, if there is one whose digits fit a word.
    pub(crate) fn to_literal(&self) -> Option<String> {
        let (numerator, denominator) = self.to_small()?;
        let (mut odd, mut fives) = (denominator >> denominator.trailing_zeros(), 0);
        while odd % 5 == 0 {
            (odd, fives) = (odd / 5, fives + 1);
        }
        let places = denominator.trailing_zeros().max(fives);
        let scale = 10u64.checked_pow(places).filter(|_| odd == 1)?;
        let digits = numerator.unsigned_abs().checked_mul(scale / denominator as u64)?;
        let (sign, width) = (if numerator < 0 { "-" } else { "" }, places as usize);
        Some(match places {
            0 => numerator.to_string(),
            _ => format!("{sign}{}.{:0width$}", digits / scale, digits % scale),
        })
    }
}

/// Hands a number, after any rounding, to the function for its form.
fn scan<T>(
    text: &str,
    decimals: Decimals,
    on_fraction: impl FnOnce(Rational) -> T,
    on_decimal: impl FnOnce(&Decimal<'_>) -> T,
) -> Result<T, Error> {
    let (negative, unsigned) = split_sign(text);
    let exact = match (unsigned.split_once('/'), decimals.digits) {
        (Some((above, below)), _) => {
            fraction(negative, above.trim_end(), below.trim_start(), text)?
        }
        (None, Some(_)) => Decimal::scan(negative, unsigned, text)?.literal(),
        (None, None) => return Ok(on_decimal(&Decimal::scan(negative, unsigned, text)?)),
    };
    let Some(count) = decimals.digits else { return Ok(on_fraction(exact)) };
    let (digits, exponent) = significant_digits(&exact, count);
    Ok(on_decimal(&Decimal { negative, digits: [&digits, ""], exponent }))
}

pub(super) fn sort_of(text: &str, decimals: Decimals) -> Sort {
    let sort = |decimal: &Decimal<'_>| match decimal.simple_fraction() {
        _ if decimal.len() < FEWEST_ROUNDED_DIGITS || decimal.exponent >= 0 => Sort::Plain,
        Some(fraction) if fraction == decimal.literal() => Sort::Plain,
        Some(_) => Sort::NearFraction,
        None => Sort::WithoutFraction,
    };
    scan(text, decimals, |_| Sort::Plain, sort).unwrap_or(Sort::Plain)
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.as_bytes() {
        [sign @ (b'-' | b'+'), ..] => (*sign == b'-', &text[1..]),
        _ => (false, text),
    }
}

fn only_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_numeral(text: &str) -> bool {
    !text.is_empty() && only_digits(text)
}

fn fraction(negative: bool, above: &str, below: &str, text: &str) -> Result<Rational, Error> {
    if !is_numeral(above) || !is_numeral(below) {
        return Err(not_a_number(text));
    }
    if above.len().max(below.len()) > MAX_DIGITS {
        return Err(too_many_digits());
    }
    if below.bytes().all(|digit| digit == b'0') {
        return Err(zero_denominator());
    }
    Ok(match (above.parse(), below.parse()) {
        (Ok(above), Ok(below)) => Rational::reduce(negative, above, below),
        _ => big_fraction(negative, big_numeral(above), big_numeral(below)),
    })
}

fn big_numeral(digits: &str) -> UBig {
    digits.parse().expect("the digits were checked")
}

fn big_fraction(negative: bool, above: UBig, below: UBig) -> Rational {
    let magnitude = RBig::from_parts(above.into(), below);
    Rational::from_big(if negative { -magnitude } else { magnitude })
}

/// Significant digits times a power of ten. Zeros at either end are dropped, so that equal
/// decimals are read alike however they are padded.
struct Decimal<'a> {
    negative: bool,
    /// The digits before and after the point.
    digits: [&'a str; 2],
    exponent: i64,
}

impl<'a> Decimal<'a> {
    fn scan(negative: bool, unsigned: &'a str, text: &str) -> Result<Self, Error> {
        let (mantissa, power) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, part) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let has_digits = only_digits(whole) && only_digits(part) && whole.len() + part.len() > 0;
        if !has_digits || !is_numeral(split_sign(power).1) {
            return Err(not_a_number(text));
        }
        let within_limit = |power: &i32| power.unsigned_abs() <= MAX_DECIMAL_EXPONENT;
        let Some(power) = power.parse().ok().filter(within_limit) else {
            let (text, limit) = (quote(text), MAX_DECIMAL_EXPONENT);
            let message = format!("the exponent of {text} is beyond the limit of ±{limit}");
            return Err(Error::new(ErrorKind::Limit, message));
        };
        if whole.len().max(1) + part.len() + power.unsigned_abs() as usize > MAX_DIGITS {
            return Err(too_many_digits());
        }
        let (whole, part) = (whole.trim_start_matches('0'), part.trim_end_matches('0'));
        let (digits, shift) = match (whole, part) {
            (_, "") => {
                let significant = whole.trim_end_matches('0');
                ([significant, ""], (whole.len() - significant.len()) as i64)
            }
            ("", _) => (["", part.trim_start_matches('0')], -(part.len() as i64)),
            _ => ([whole, part], -(part.len() as i64)),
        };
        Ok(Self { negative, digits, exponent: i64::from(power) + shift })
    }

    fn len(&self) -> usize {
        self.digits[0].len() + self.digits[1].len()
    }

    /// The integer that the first `count` digits spell.
    fn leading(&self, count: usize) -> u128 {
        let digits = self.digits[0].bytes().chain(self.digits[1].bytes()).take(count);
        digits.fold(0, |value, digit| value * 10 + u128::from(digit - b'0'))
    }

    fn value(&self, decimals: Decimals) -> Rational {
        match decimals.rule {
            Some(LongDecimal::Fraction) => self.simple_fraction().unwrap_or_else(|| self.literal()),
            Some(LongDecimal::Literal) | None => self.literal(),
        }
    }

    fn literal(&self) -> Rational {
        let (up, down) = (self.exponent.max(0) as usize, (-self.exponent).max(0) as usize);
        if self.len() == 0 {
            return Rational::ZERO;
        }
        if self.len() + up <= WORD_DIGITS && down <= WORD_DIGITS {
            let above = self.leading(WORD_DIGITS) as u64 * 10u64.pow(up as u32);
            return Rational::reduce(self.negative, above, 10u64.pow(down as u32));
        }
        let ten = UBig::from(10u8);
        big_fraction(self.negative, big_numeral(&self.digits.concat()) * ten.pow(up), ten.pow(down))
    }

    /// The fraction p/q with p·q ≤ 10^(d-2) that lies within half a unit of digit number d.
    ///
    /// It is so close for its size that it must be a convergent of the continued fraction
    /// (Legendre), and Euclid's remainder gives each convergent's distance.
    fn simple_fraction(&self) -> Option<Rational> {
        if self.len() < FEWEST_ROUNDED_DIGITS {
            return None;
        }
        let (trusted, used) =
            (self.len().min(MOST_TRUSTED_DIGITS), self.len().min(SEARCHED_DIGITS));
        let places = u32::try_from(-self.exponent - (self.len() - used) as i64).ok()?;
        let bound = 10u128.pow(trusted as u32 - 2);
        let unit = 10u128.pow((used - trusted) as u32);
        let (mut above, mut below) = (self.leading(used), 10u128.checked_pow(places)?);
        let ((mut p, mut q), (mut last_p, mut last_q)) = ((1, 0), (0, 1));
        loop {
            let (whole, remainder) = (above / below, above % below);
            (p, last_p) = (whole * p + last_p, p);
            (q, last_q) = (whole * q + last_q, q);
            if p.saturating_mul(q) > bound {
                return None;
            }
            if 2 * remainder <= q * unit {
                return Some(Rational::reduce(self.negative, p as u64, q as u64));
            }
            (above, below) = (below, remainder);
        }
    }
}

fn not_a_number(text: &str) -> Error {
    let message = match split_sign(text).1.parse::<f64>() {
        Ok(value) if !value.is_finite() => format!("{} is not a finite number", quote(text)),
        _ if text.is_empty() => "expected a number".to_owned(),
        _ => format!("expected a number such as 3, 0.25 or 1/3, found {}", quote(text)),
    };
    Error::new(ErrorKind::Syntax, message)
}

fn too_many_digits() -> Error {
    Error::new(ErrorKind::Limit, format!("a number passes the limit of {MAX_DIGITS} digits"))
}

/// Reads `3`, `-0.25`, `1e-9` or `1/3`. Fails on anything else, on a zero denominator, and past
/// 100,000 digits or an exponent of ±1,000.
impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, Decimals::ROUNDED)
    }
}

/// Reads the shortest decimal that gives this `f64`, so `0.1` is 1/10 and `1.0 / 3.0` is 1/3.
/// Fails on NaN and the infinities.
impl TryFrom<f64> for Rational {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self, Error> {
        Self::of_double(value, Decimals::ROUNDED)
    }
}
