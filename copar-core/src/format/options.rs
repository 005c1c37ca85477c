//! Choices for reading.

use crate::weight::Decimals;

/// How to read a file.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) decimals: Decimals,
    pub(super) functor: Option<String>,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether a long decimal is exactly what it says. By default `0.3333333333` is 1/3.
    pub fn literal_decimals(mut self, literal: bool) -> Self {
        self.decimals = if literal { Decimals::Literal } else { Decimals::Simplify };
        self
    }

    /// The functor of a `.coalgebra` text without a functor line. If it has one, the two must agree.
    pub fn functor(mut self, expression: impl Into<String>) -> Self {
        self.functor = Some(expression.into());
        self
    }
}
