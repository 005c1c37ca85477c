//! Whether two sides are equivalent, and the means to find out why not.

use super::logic::{Finding, Shared};
use super::start::Start;
use crate::column::Outline;

/// Knows that two sides differ. Working out a formula is left until one is asked for.
pub(crate) trait Witness: Shared {
    /// `root` has the values of the `states` of both sides.
    fn find(&self, root: &Outline<'_>, states: usize, start: &Start) -> Finding;
}

/// `None` if the sides are equivalent.
pub struct Verdict(pub(crate) Option<Box<dyn Witness>>);
