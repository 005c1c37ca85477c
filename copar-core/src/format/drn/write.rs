//! The writer.

use std::io::Write;
use std::rc::Rc;

use super::kinds::{Choices, Type, View};
use super::spelling::Spelling;
use super::{Header, INITIAL, Observation};
use crate::bitset::BitSet;
use crate::column::ProductColumn;
use crate::format::lines::{Memo, Output, Texts, WeightColumn};
use crate::functors::{Q, Weighted};
use crate::system::Initial;
use crate::{Error, ErrorKind, Merge, Rational};

/// Choices, with the texts of their observations and weights.
struct Spelled<'a, E: Merge> {
    /// Names and rewards. The text of a choice without a name starts with a blank, or is empty.
    actions: Texts<'a, Observation>,
    weights: Texts<'a, Rational>,
    column: &'a WeightColumn<E>,
}

/// The texts that follow from a row of rates.
struct Derived {
    exit_rate: String,
    /// In a Markov automaton, the share of each rate.
    probabilities: Vec<String>,
}

struct Writer<'a, W> {
    output: Output<W>,
    spelling: &'a Spelling,
    kind: Type,
    /// What to call a choice without a name, if others have one.
    no_name: Option<&'static str>,
    derived: Memo<u32, Rc<Derived>>,
    labels: Vec<u32>,
    edges: Vec<usize>,
}

pub(super) fn write(
    header: &Header,
    view: &View<'_>,
    initial: &Initial,
    sink: impl Write,
) -> Result<(), Error> {
    let count = view.states.ids.len();
    let initial = initial_states(initial, count)?;
    let spelling = Spelling::new(header, view)?;
    let states = Texts::new(view.states, |seen, text| spelling.state(seen, text))?;
    let delays = view.delays.map(|delays| Spelled::new(delays, &spelling)).transpose()?;
    let choices = view.choices.map(|choices| Spelled::new(choices, &spelling)).transpose()?;
    let no_name = view.actions().any(|seen| seen.labels().len() > 0).then_some(super::NO_NAME);
    let (output, (derived, labels, edges)) = (Output::new(sink), Default::default());
    let mut writer =
        Writer { output, spelling: &spelling, kind: view.kind, no_name, derived, labels, edges };
    writer.header(view)?;
    for state in 0..count {
        writer.output.text("state ").number(state as u32);
        let derived =
            delays.as_ref().map(|delays| writer.derive(delays.column, state)).transpose()?;
        if let Some(derived) = &derived {
            writer.output.text(" !").text(&derived.exit_rate);
        }
        writer.output.text(states.of_row(state));
        if initial.contains(state as u32) {
            writer.output.text(" ").text(INITIAL);
        }
        writer.output.end_line()?;
        let mut numbers = 0..;
        if let (Some(delays), Some(derived), true) = (&delays, &derived, view.has_delay(state)) {
            writer.choice(delays, state, numbers.next().unwrap_or(0), &derived.probabilities)?;
        }
        if let Some(choices) = &choices {
            let mut rows = view.choices_of(state).zip(numbers);
            rows.try_for_each(|(row, number)| writer.choice(choices, row, number, &[]))?;
        }
    }
    writer.output.finish()
}

fn initial_states(initial: &Initial, count: usize) -> Result<BitSet, Error> {
    if initial.weights().is_some_and(|weights| weights.len() > 1) {
        let message = "a DRN file marks initial states, and cannot hold an initial distribution";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let mut set = BitSet::empty(count);
    initial.states().iter().for_each(|state| _ = set.insert(state.0));
    Ok(set)
}

impl<'a, E: Merge<Label = Rational>> Spelled<'a, E> {
    fn new(choices: &'a Choices<E>, spelling: &Spelling) -> Result<Self, Error> {
        let ProductColumn((actions, column)) = choices;
        let actions = Texts::new(actions, |seen, text| spelling.action(seen, text))?;
        let weights = Texts::of_numbers(&column.edges.labels, |weight| spelling.number(weight));
        Ok(Self { actions, weights, column })
    }
}

impl<W: Write> Writer<'_, W> {
    fn header(&mut self, view: &View<'_>) -> Result<(), Error> {
        let (output, states) = (&mut self.output, view.states.ids.len());
        output.text("@type: ").text(view.kind.name());
        output.text("\n@value_type: ").text(self.spelling.value_type());
        output.text("\n@parameters\n\n@reward_models\n");
        self.spelling.reward_models.iter().for_each(|name| _ = output.text(name).text(" "));
        output.text("\n@nr_states\n").number(states as u32);
        // Storm's count is off when a state has no choice, but it can do without one.
        let choices = (0..states).try_fold(0, |sum, state| {
            let choices = usize::from(view.has_delay(state)) + view.choices_of(state).len();
            (choices > 0).then_some(sum + choices)
        });
        if let Some(choices) = choices {
            output.text("\n@nr_choices\n").number(choices as u32);
        }
        output.text("\n@model").end_line()
    }

    fn derive(
        &mut self,
        column: &WeightColumn<Weighted<Q>>,
        row: usize,
    ) -> Result<Rc<Derived>, Error> {
        let edges = &column.edges;
        self.labels.clear();
        self.labels.extend(edges.offsets.of(row).map(|edge| edges.labels.ids.get(edge)));
        self.derived.get(&self.labels, || {
            let rates = self.labels.iter().map(|&label| &edges.labels.table[label as usize]);
            let sum: Rational = rates.clone().sum();
            let shared = rates.filter(|_| self.kind == Type::MarkovAutomaton);
            let shares = shared.filter_map(|rate| rate.checked_div(&sum));
            let probabilities = shares.map(|share| self.spelling.number(&share)).collect();
            Ok(Rc::new(Derived { exit_rate: self.spelling.number(&sum), probabilities }))
        })
    }

    /// Writes a choice with its own weights, or with `instead` unless that is empty.
    #[inline]
    fn choice<E: Merge>(
        &mut self,
        choices: &Spelled<'_, E>,
        row: usize,
        number: u32,
        instead: &[String],
    ) -> Result<(), Error> {
        let (output, action) = (self.output.text("\taction "), choices.actions.of_row(row));
        match self.no_name {
            None => output.number(number),
            Some(no_name) if action.is_empty() || action.starts_with(' ') => output.text(no_name),
            Some(_) => output,
        };
        output.text(action).end_line()?;
        let (edges, targets) = (choices.column.edges.offsets.of(row), &choices.column.items.0);
        // Storm sorts a row anew for each target that comes out of order.
        self.edges.clear();
        self.edges.extend(edges.clone());
        self.edges.sort_unstable_by_key(|&edge| targets[edge]);
        for &edge in &self.edges {
            let weight = instead.get(edge - edges.start).map(String::as_str);
            let weight = weight.unwrap_or_else(|| choices.weights.of_row(edge));
            self.output.text("\t\t").number(targets[edge]).text(" : ").text(weight).end_line()?;
        }
        Ok(())
    }
}
