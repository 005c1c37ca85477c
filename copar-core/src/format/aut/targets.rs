//! The target of a transition: a state, or mCRL2's `1 1/3 2`, whose last state gets what remains.

use std::io::Write;

use crate::column::{Column, StateColumn};
use crate::format::lines::{
    Line, Numbering, Output, Page, Texts, WeightColumn, WeightedRows, certain,
};
use crate::functors::Distribution;
use crate::weight::{Decimals, check_sums, settle_distribution};
use crate::{Error, Rational};

pub(super) type Distributions = WeightedRows<Distribution>;

/// A column with one target per transition.
pub trait Targets: Column {
    const IS_PROBABILISTIC: bool;

    /// The column of what was read, which is plain if `Self` is.
    fn from_read(read: ReadTargets) -> Self;

    /// What writes the target in a row.
    fn writer(&self) -> impl Fn(usize, &mut Page) + Sync;
}

/// The targets so far. They stay plain until a probability occurs.
#[derive(Default)]
pub struct ReadTargets {
    states: StateColumn,
    distributions: Option<Distributions>,
}

impl Targets for StateColumn {
    const IS_PROBABILISTIC: bool = false;

    fn from_read(read: ReadTargets) -> Self {
        read.states
    }

    fn writer(&self) -> impl Fn(usize, &mut Page) + Sync {
        |row, output| _ = output.number(self.0[row])
    }
}

impl Targets for WeightColumn<Distribution> {
    const IS_PROBABILISTIC: bool = true;

    fn from_read(read: ReadTargets) -> Self {
        read.distributions.map_or_else(|| certain(read.states), Distributions::finish)
    }

    fn writer(&self) -> impl Fn(usize, &mut Page) + Sync {
        let weights = Texts::of_numbers(&self.edges.labels, Rational::to_string);
        move |row, output| {
            let outcome = |edge| (self.items.0[edge], weights.of_row(edge));
            write_distribution(self.edges.offsets.of(row).map(outcome), output);
        }
    }
}

impl ReadTargets {
    pub(super) fn is_probabilistic(&self) -> bool {
        self.distributions.is_some()
    }

    /// Moves the targets of a fork here. Both are plain.
    pub(super) fn join(&mut self, fork: &mut Self) {
        self.states.0.append(&mut fork.states.0);
    }

    /// Reads one more target.
    #[inline]
    pub(super) fn read(
        &mut self,
        line: &mut Line<'_>,
        numbering: &mut Numbering,
    ) -> Result<(), Error> {
        let start = line.position();
        let state = numbering.read(line)?;
        if self.distributions.is_none() && !is_at_probability(line) {
            self.states.0.push(state);
            return Ok(());
        }
        let distributions = self.distributions.get_or_insert_with(|| {
            let earlier = certain(std::mem::take(&mut self.states));
            Distributions::after(earlier)
        });
        let decimals = line.decimals;
        distributions.push_target(state);
        while is_at_probability(line) {
            let weight = line.position();
            distributions
                .push_weight(probability(line), decimals)
                .map_err(|error| line.at(weight).place(error))?;
            distributions.push_target(numbering.read(line)?);
        }
        distributions
            .close_with(|row, are_decimals| complete(row, are_decimals.then_some(decimals)))
            .map_err(|error| line.at(start).place(error))
    }
}

#[inline]
fn is_at_probability(line: &Line<'_>) -> bool {
    matches!(line.peek(), Some(b'0'..=b'9' | b'-'))
}

/// The text of a number, which may have blanks around its `/`.
#[inline]
fn probability<'a>(line: &mut Line<'a>) -> &'a str {
    let ends_numeral = |byte: u8| byte.is_ascii_whitespace() || matches!(byte, b'/' | b',' | b')');
    let start = line.rest();
    line.until(ends_numeral);
    if line.eat("/") {
        line.until(ends_numeral);
    }
    start[..start.len() - line.rest().len()].trim_ascii_end()
}

/// Adds the probability that the others leave, if they leave any.
fn complete(weights: &mut Vec<Rational>, rounding: Option<Decimals>) -> Result<(), Error> {
    check_sums(weights.iter())?;
    let remainder = Rational::ONE - weights.iter().sum::<Rational>();
    weights.push(remainder.max(Rational::ZERO));
    settle_distribution(weights, rounding)
}

pub(super) fn write_distribution<W: Write>(
    outcomes: impl Iterator<Item = (u32, impl AsRef<str>)>,
    output: &mut Output<W>,
) {
    let mut outcomes = outcomes.peekable();
    while let Some((state, weight)) = outcomes.next() {
        output.number(state);
        if outcomes.peek().is_some() {
            output.text(" ").text(weight.as_ref()).text(" ");
        }
    }
}
