//! What `copar-formats` builds its readers and writers from. None of it is a promise.

use std::collections::BTreeSet;

pub use super::acceptor::{Acceptor, AcceptorDraft, NO_WEIGHT};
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
use crate::column::{Outline, Silent};
pub use crate::weight::Decimals;
use crate::{Coalgebra, Dynamic, Error, ErrorKind, Functor};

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

/// Renames the labels of transitions, once for each.
pub fn rename_labels<F: aut::Kind<Action = String>>(
    system: &mut Coalgebra<F>,
    rename: &mut dyn FnMut(&str) -> String,
) {
    system.column.items.0.0.rename_labels(rename);
    system.renormalize();
}

/// The labels of the transitions of any system, or `None` if they have none.
#[inline]
pub fn any_labels(system: &Coalgebra<Dynamic>) -> Option<Vec<String>> {
    system.actions()
}

/// Renames those.
///
/// # Errors
///
/// With a new label that the functor does not list. Nothing is renamed then.
#[inline]
pub fn rename_any_labels(
    system: &mut Coalgebra<Dynamic>,
    rename: &mut dyn FnMut(&str) -> String,
) -> Result<(), String> {
    system.rename_actions(rename)
}

/// The error for an equivalence that does not fit, which lists those that do.
pub fn misfit<F: Functor>(equivalence: &str, system: &Coalgebra<F>) -> Error {
    let expr = system.expr();
    crate::transitions::misfit(equivalence, &Outline::of::<Silent>(&system.column, &expr))
}

/// Makes a partition that of another form of its system, which has the same states.
pub fn lend_partition<F: Functor>(partition: &mut crate::Partition, system: &Coalgebra<F>) {
    if partition.map.classes.len() == system.state_count() {
        partition.identity = system.frame.identity;
    }
}

/// Whether a system is an automaton with outputs.
#[inline]
pub fn has_language(system: &Coalgebra<Dynamic>) -> bool {
    let expr = system.expr();
    let root = Outline::of::<Silent>(&system.column, &expr);
    crate::transitions::Shape::of(&root).is_some_and(|shape| !shape.outputs.factors.is_empty())
}
