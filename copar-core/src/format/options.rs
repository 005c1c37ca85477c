//! The choices that all readers share.

use crate::weight::Decimals;

/// How to read a file of any format.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(crate) decimals: Decimals,
}

impl ReadOptions {
    /// Whether every decimal is exactly what it says. By default, a long one that is the rounding
    /// of a far simpler fraction is that fraction: `0.3333333333` is 1/3.
    #[must_use]
    pub fn literal_decimals(mut self, literal: bool) -> Self {
        self.decimals = if literal { Decimals::Literal } else { Decimals::Simplify };
        self
    }
}
