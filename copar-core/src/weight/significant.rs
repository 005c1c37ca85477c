//! Rounding to a number of significant digits.

use std::num::NonZeroU8;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use super::rational::Rational;

/// The magnitude of a number as at most `count` digits, without zeros at the end, times a power of
/// ten. Halves go away from zero.
pub(super) fn significant_digits(number: &Rational, count: NonZeroU8) -> (String, i64) {
    if number.is_zero() {
        return (String::new(), 0);
    }
    let (number, count) = (number.to_big(), usize::from(count.get()));
    let (above, below) = (number.numerator().unsigned_abs(), number.denominator());
    let power = |exponent: i64| UBig::from(10u8).pow(exponent.max(0) as usize);
    // The lengths tell the size to within one digit, so this keeps at least one digit too many.
    let size = (above.bit_len() as f64 - below.bit_len() as f64) * std::f64::consts::LOG10_2;
    let shift = count as i64 + 3 - size as i64;
    let scaled = above * power(shift) / (below * power(-shift));
    let surplus = (scaled.to_string().len() - count) as i64;
    let rounded = ((scaled + power(surplus) / 2u8) / power(surplus)).to_string();
    let digits = rounded.trim_end_matches('0');
    (digits.to_owned(), surplus - shift + (rounded.len() - digits.len()) as i64)
}
