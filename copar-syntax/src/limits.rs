//! How large an expression may be.

/// The most functors that may be nested in one another.
pub const MAX_DEPTH: usize = 128;

/// The largest exponent, and the largest product of nested exponents.
pub const MAX_EXPONENT: usize = 1 << 20;

/// The most factors of a product, summands of a sum, names of a set or arguments of a symbol.
pub const MAX_PARTS: usize = 1 << 16;

/// The most names, numerals and punctuation marks in one expression.
pub const MAX_TOKENS: usize = 1 << 21;
