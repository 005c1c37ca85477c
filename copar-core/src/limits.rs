//! Every limit on what copar accepts.

/// The most digits of a numerator or a denominator, as written or as the result of a sum.
pub(crate) const MAX_DIGITS: usize = 100_000;

/// The largest magnitude of the exponent in a number such as `1e-300`.
pub(crate) const MAX_DECIMAL_EXPONENT: u32 = 1_000;

/// The most bytes in one line of a file.
pub(crate) const MAX_LINE_BYTES: usize = 256 << 20;
