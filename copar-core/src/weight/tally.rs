//! The rule for a source that does not say whether its long decimals were rounded.

use super::decimal::{Sort, sort_of};
use super::rounding::Decimals;

/// The first long decimal of each sort among the numbers of one source.
#[derive(Default)]
pub(crate) struct Tally {
    /// It is near a simple fraction, and differs from it.
    pub(crate) near_fraction: Option<String>,
    pub(crate) without_fraction: Option<String>,
}

impl Tally {
    /// Counts a text if it is a long decimal, after any rounding that `decimals` asks for.
    pub(crate) fn add(&mut self, text: &str, decimals: Decimals) {
        let first = match sort_of(text, decimals) {
            Sort::Plain => return,
            Sort::NearFraction => &mut self.near_fraction,
            Sort::WithoutFraction => &mut self.without_fraction,
        };
        first.get_or_insert_with(|| text.to_owned());
    }

    /// Fractions if every long decimal has one. One in eighty has by chance, so else all are literal.
    pub(crate) fn rule(&self) -> Decimals {
        if self.without_fraction.is_none() { Decimals::ROUNDED } else { Decimals::LITERAL }
    }

    /// Whether a number that is yet to come could change what an earlier one stands for.
    pub(crate) fn is_open(&self) -> bool {
        self.near_fraction.is_some() && self.without_fraction.is_none()
    }
}
