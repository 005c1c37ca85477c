//! What `copar-formats` and `copar-cluster` are built from. None of it is a promise.

use std::collections::BTreeSet;

pub use super::acceptor::{Acceptor, AcceptorDraft, NO_WEIGHT};
pub use super::aut::labels::{Spellings, UNLABELLED};
pub use super::drn::kinds::{Type, unsupported};
pub use super::drn::matrix::{Matrix, Rewards};
use super::lines::used_labels;
pub use super::lines::{
    Declared, Forking, Line, Output, SavedLine, check_fits_line, first_text, for_each_line,
};
pub use super::memo::Memo;
pub use super::shares::{
    Dialect, Fingerprints, Labels, LongDecimals, Mentioners, Packed, Portion, Read, Share, Start,
    Survey, Surveyor, never_defined, on_line,
};
pub use super::source::Source;
use super::{aut, drn};
use crate::column::{Outline, Silent};
pub use crate::weight::Decimals;
use crate::{Coalgebra, Dynamic, Error, ErrorKind, Functor, Rational};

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

/// The most states that a file may have beyond the state numbers in it.
pub const MAX_UNMENTIONED_STATES: usize = crate::limits::MAX_UNMENTIONED_STATES;

/// The most states of a system, and so of choices or branches in a file.
pub const MAX_STATES: usize = crate::limits::MAX_STATES;

/// How many threads large work may use.
#[inline]
pub fn threads() -> usize {
    crate::parallel::threads_for(usize::MAX)
}

/// Points at a byte of a whole text.
pub fn at_offset(error: Error, text: &str, offset: usize) -> Error {
    let start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    error.at(1 + text[..start].matches('\n').count() as u64, line, offset - start)
}

/// What the options say of numbers.
pub fn decimals(options: &super::ReadOptions) -> Decimals {
    options.decimals
}

/// The number that a text spells.
///
/// # Errors
///
/// If it is none, or passes a limit.
pub fn number(text: &str, decimals: Decimals) -> Result<Rational, Error> {
    Rational::parse(text, decimals)
}

/// The number that a double stands for.
///
/// # Errors
///
/// If it is not finite.
pub fn number_of_double(value: f64, decimals: Decimals) -> Result<Rational, Error> {
    Rational::of_double(value, decimals)
}

/// The number with a numerator in the first half of some bytes, and a denominator in the second.
///
/// # Errors
///
/// If that is zero.
pub fn number_of_bytes(bytes: &[u8]) -> Result<Rational, Error> {
    Rational::of_bytes(bytes)
}

/// Such bytes, with at least `least` in each half.
pub fn bytes_of_number(number: &Rational, least: usize) -> Vec<u8> {
    number.to_bytes(least)
}

/// The exact decimal of a number, if it has a short one.
pub fn literal(number: &Rational) -> Option<String> {
    number.to_literal()
}

/// Whether two systems can be compared as they are.
#[inline]
pub fn have_one_functor(first: &Coalgebra<Dynamic>, second: &Coalgebra<Dynamic>) -> bool {
    crate::functor::agree(&first.expr(), &second.expr()).is_ok()
}
