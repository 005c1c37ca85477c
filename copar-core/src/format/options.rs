//! Choices for reading.

use std::num::NonZeroU8;

use super::notes::{Note, Notes};
use super::portion::Portion;
use crate::weight::{Decimals, LongDecimal};

/// How to read a file.
///
/// By default the source decides what a long decimal such as `0.3333333333` stands for. In a file
/// that says it holds doubles, each is the simple fraction that it rounds, if there is one. In one
/// that says it holds rationals, each is literal. In any other file they are fractions if every one
/// of them has a simple fraction, and otherwise all are literal.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(crate) decimals: Decimals,
    pub(super) functor: Option<String>,
    pub(super) has_multi_actions: bool,
    notes: Option<Notes>,
    pub(super) portion: Option<Portion>,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether each long decimal is exactly what it says, whatever the file.
    pub fn literal_decimals(self, literal: bool) -> Self {
        self.force(LongDecimal::Literal, literal)
    }

    /// Whether each long decimal is its simple fraction if it has one, whatever the file.
    pub fn rounded_decimals(self, rounded: bool) -> Self {
        self.force(LongDecimal::Fraction, rounded)
    }

    fn force(mut self, rule: LongDecimal, is_forced: bool) -> Self {
        let other = self.decimals.rule.filter(|&old| old != rule);
        self.decimals.rule = if is_forced { Some(rule) } else { other };
        self
    }

    /// First rounds each rational weight and reward to this many significant digits, which removes
    /// noise such as that of `1 - 0.9999` in floats. 0, the default, rounds nothing.
    pub fn round(mut self, digits: u8) -> Self {
        self.decimals.digits = NonZeroU8::new(digits);
        self
    }

    /// The functor of a `.coalgebra` text without a functor line. If it has one, the two must agree.
    pub fn functor(mut self, expression: impl Into<String>) -> Self {
        self.functor = Some(expression.into());
        self
    }

    /// Whether the labels of an `.aut` file mean what they mean to mCRL2: `a|b` is `b|a`, and blanks
    /// in a label without quotes do not count. The first spelling is kept. By default they are text.
    pub fn multi_actions(mut self, multi_actions: bool) -> Self {
        self.has_multi_actions = multi_actions;
        self
    }

    /// Where readers put what they have to say of a file that they accept.
    pub fn notes(mut self, notes: &Notes) -> Self {
        self.notes = Some(notes.clone());
        self
    }

    /// The rule for a text that has `stated` one or none.
    pub(super) fn decimals_of_text(&self, stated: Decimals) -> Decimals {
        self.decimals.or(stated).or(self.portion.as_ref().map(|it| it.decimals).unwrap_or_default())
    }

    /// The most of something that a header may declare. A file that is shared out can have more.
    pub(super) fn limit(&self, of_one_process: usize) -> usize {
        if self.portion.is_some() { usize::MAX } else { of_one_process }
    }

    pub(super) fn note(&self, note: Option<Note>) {
        if let Some((notes, note)) = self.notes.as_ref().zip(note) {
            notes.add(note);
        }
    }
}
