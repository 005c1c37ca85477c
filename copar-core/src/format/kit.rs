//! What `copar-formats` builds its readers and writers from. None of it is a promise.

use std::collections::BTreeSet;

pub use super::aut::labels::{Spellings, UNLABELLED};
pub use super::drn::kinds::{Type, unsupported};
use super::lines::used_labels;
pub use super::lines::{
    Declared, Line, Output, SavedLine, Sources, check_fits_line, first_line_is, first_text,
    for_each_line,
};
pub use super::memo::Memo;
pub use super::source::Source;
use super::{aut, drn};
pub use crate::weight::Decimals;
use crate::{Coalgebra, Error, ErrorKind};

/// An error without a place.
pub fn error(kind: ErrorKind, message: impl Into<String>) -> Error {
    Error::new(kind, message)
}

/// Names the file or the task that failed.
pub fn about(error: Error, subject: &str) -> Error {
    error.about(subject)
}

/// The labels that some transition has, in the order of the file.
pub fn transition_labels<F: aut::Kind<Action = String>>(system: &Coalgebra<F>) -> Vec<&str> {
    used_labels(&system.column.items.0.0).flatten().map(String::as_str).collect()
}

/// The labels that some state has.
pub fn state_labels<F: drn::Kind>(system: &Coalgebra<F>) -> BTreeSet<String> {
    let observations = used_labels(F::view(&system.column).states).flatten();
    observations.flat_map(drn::Observation::labels).map(String::from).collect()
}
