//! The choices for inexact numbers: whether to round them, and what a long decimal stands for.

use std::num::NonZeroU8;

/// How numbers are settled on the way in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Decimals {
    /// `None` until the user or the source has decided.
    pub(crate) rule: Option<LongDecimal>,
    /// Each number is first rounded to this many significant digits.
    pub(crate) digits: Option<NonZeroU8>,
}

/// What a long decimal stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LongDecimal {
    /// The far simpler fraction of which it is the rounding, if there is one.
    Fraction,
    /// Exactly what it says.
    Literal,
}

impl Decimals {
    /// For numbers that were floats.
    pub const ROUNDED: Self = Self { rule: Some(LongDecimal::Fraction), digits: None };

    /// For exact numbers.
    pub const LITERAL: Self = Self { rule: Some(LongDecimal::Literal), digits: None };

    /// These choices, with the rule of `source` unless they have one.
    #[inline]
    #[must_use]
    pub fn or(self, source: Self) -> Self {
        Self { rule: self.rule.or(source.rule), ..self }
    }

    /// These choices, but with every decimal taken as it is.
    #[inline]
    #[must_use]
    pub fn literal(self) -> Self {
        Self { digits: self.digits, ..Self::LITERAL }
    }

    /// Whether the number that `text` spells is known not to be rounded.
    #[inline]
    pub fn is_exact(self, text: &str) -> bool {
        self.digits.is_none() && text.contains('/')
    }
}
