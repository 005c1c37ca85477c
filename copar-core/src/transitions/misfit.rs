//! The error for an equivalence that does not fit a functor which is known only at run time.

use super::automaton::Shape;
use super::chain::Time;
use super::layout::Layout;
use crate::column::Outline;
use crate::error::quote_functor;
use crate::{Error, ErrorKind};

/// Lists those that do fit. They go by the names that the command has for them.
#[inline]
pub(crate) fn misfit(equivalence: &str, root: &Outline<'_>) -> Error {
    let mut fitting = vec!["strong"];
    if Layout::of(root).is_some() {
        fitting.extend(["branching", "dp-branching", "weak", "dp-weak"]);
    } else if Time::of(root).is_some() {
        fitting.push("weak");
    }
    if let Some(shape) = Shape::of(root) {
        fitting.push("language");
        fitting.extend(["trace", "weak-trace"].iter().filter(|_| shape.has_traces()));
    }
    let message = format!(
        "the equivalence `{equivalence}` does not fit the functor {}; these do: {}",
        quote_functor(root.expr),
        fitting.join(", ")
    );
    Error::new(ErrorKind::Unsupported, message)
}
