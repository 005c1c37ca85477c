//! Rational numbers as pairs of integers with a fixed number of bytes, the lowest first.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::rational::{Rational, zero_denominator};
use crate::Error;

impl Rational {
    /// The first half is a numerator in two's complement, and the second a denominator.
    pub(crate) fn of_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let (numerator, denominator) = bytes.split_at(bytes.len() / 2);
        let denominator = Some(UBig::from_le_bytes(denominator)).filter(|it| !it.is_zero());
        Ok(Self::from_big(RBig::from_parts(
            IBig::from_le_bytes(numerator),
            denominator.ok_or_else(zero_denominator)?,
        )))
    }

    /// The same, with at least `least` bytes in each half, and a multiple of 8.
    pub(crate) fn to_bytes(&self, least: usize) -> Vec<u8> {
        let big = self.to_big();
        let (mut bytes, denominator) =
            (big.numerator().to_le_bytes().into_vec(), big.denominator().to_le_bytes());
        let half = least.max(bytes.len()).max(denominator.len()).next_multiple_of(8);
        bytes.resize(half, if self.is_negative() { 0xff } else { 0 });
        bytes.extend(denominator);
        bytes.resize(2 * half, 0);
        bytes
    }
}
