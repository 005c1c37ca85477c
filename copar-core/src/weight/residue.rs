//! Numbers as elements of a prime field, where a sum costs one machine word.
//!
//! The residue of a sum is the sum of the residues, so equal sums have equal residues.

use dashu_int::ops::UnsignedAbs;

use super::complex::Complex;
use super::rational::{Rational, Repr};

/// The size of the field, a Mersenne prime.
pub(crate) const PRIME: u64 = (1 << 61) - 1;

/// The image of `i`. Any element keeps sums; an irregular one makes collisions rare.
const IMAGINARY_UNIT: u64 = 0x13c6_ef37_2fe9_4f83;

#[inline]
pub(crate) fn residue_of_u64(value: u64) -> u64 {
    value % PRIME
}

#[inline]
pub(crate) fn residue_of_i64(value: i64) -> u64 {
    value.rem_euclid(PRIME as i64) as u64
}

fn multiply(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    residue_of_u64((product as u64 & PRIME) + (product >> 61) as u64)
}

/// The extended Euclidean algorithm, which takes few steps on a small value.
fn inverse(value: u64) -> Option<u64> {
    let (mut larger, mut smaller) = (PRIME as i64, value as i64);
    let (mut last_factor, mut factor) = (0, 1);
    while smaller > 1 {
        (last_factor, factor) = (factor, last_factor - larger / smaller * factor);
        (larger, smaller) = (smaller, larger % smaller);
    }
    (smaller == 1).then(|| residue_of_i64(factor))
}

impl Rational {
    /// `None` if the prime divides the denominator.
    pub(crate) fn residue(&self) -> Option<u64> {
        let (numerator, denominator) = match &self.0 {
            Repr::Small(numerator, denominator) => (*numerator, residue_of_i64(denominator.get())),
            Repr::Big(big) => {
                let magnitude = (big.numerator().unsigned_abs() % PRIME) as i64;
                (if self.is_negative() { -magnitude } else { magnitude }, big.denominator() % PRIME)
            }
        };
        Some(multiply(residue_of_i64(numerator), inverse(denominator)?))
    }
}

impl Complex {
    /// `None` if the prime divides a denominator.
    pub(crate) fn residue(&self) -> Option<u64> {
        Some(residue_of_u64(self.re().residue()? + multiply(IMAGINARY_UNIT, self.im().residue()?)))
    }
}
