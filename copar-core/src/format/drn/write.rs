//! The writer.

use std::io::Write;
use std::ops::Range;

use super::kinds::{Choices, Type, View};
use super::spelling::Spelling;
use super::{Header, INITIAL, NO_NAME, Observation, rates};
use crate::bitset::BitSet;
use crate::column::{LabelColumn, ProductColumn};
use crate::format::lines::{Output, Texts};
use crate::system::Initial;
use crate::{Error, ErrorKind, Merge, Rational};

/// Choices, with the texts of their observations and weights.
struct Spelled<'a> {
    /// Names and rewards. The text of a choice without a name starts with a blank, or is empty.
    actions: Texts<'a, Observation>,
    offsets: &'a [u32],
    targets: &'a [u32],
    weights: Texts<'a, Rational>,
}

struct Writer<W> {
    output: Output<W>,
    /// Whether some choice has a name. If none has, they go by number.
    has_names: bool,
    edges: Vec<u32>,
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

    let rows = view.delays.map(|ProductColumn((_, rates))| rates);
    let exit_rates = rows.map(rates::exit_rates).transpose()?;
    let markovian = rows.zip(exit_rates.as_ref()).filter(|_| view.kind == Type::MarkovAutomaton);
    let shares = markovian.map(|(rows, sums)| rates::probabilities(rows, sums)).transpose()?;
    let exit_rates = exit_rates.as_ref().map(|sums| spelling.numbers(sums));
    let delays = view.delays.map(|delays| Spelled::new(delays, shares.as_ref(), &spelling));
    let choices = view.choices.map(|choices| Spelled::new(choices, None, &spelling));
    let (delays, choices) = (delays.transpose()?, choices.transpose()?);

    let has_names = view.actions().any(|seen| seen.labels().len() > 0);
    let mut writer = Writer { output: Output::new(sink), has_names, edges: Vec::new() };
    writer.header(view, &spelling)?;
    for state in 0..count {
        writer.output.text("state ").number(state as u32);
        if let Some(exit_rates) = &exit_rates {
            writer.output.text(" !").text(exit_rates.of_row(state));
        }
        writer.output.text(states.of_row(state));
        if initial.contains(state as u32) {
            writer.output.text(" ").text(INITIAL);
        }
        writer.output.end_line()?;
        let has_delay = view.has_delay(state);
        if let Some(delays) = delays.as_ref().filter(|_| has_delay) {
            writer.choices(delays, state..state + 1, 0)?;
        }
        if let Some(choices) = &choices {
            writer.choices(choices, view.choices_of(state), has_delay.into())?;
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

impl<'a> Spelled<'a> {
    /// Spells the choices with their own weights, unless others are given.
    fn new<E: Merge<Label = Rational>>(
        ProductColumn((actions, rows)): &'a Choices<E>,
        weights: Option<&'a LabelColumn<Rational>>,
        spelling: &Spelling,
    ) -> Result<Self, Error> {
        Ok(Self {
            actions: Texts::new(actions, |seen, text| spelling.action(seen, text))?,
            offsets: &rows.edges.offsets.0,
            targets: &rows.items.0,
            weights: spelling.numbers(weights.unwrap_or(&rows.edges.labels)),
        })
    }
}

impl<W: Write> Writer<W> {
    fn header(&mut self, view: &View<'_>, spelling: &Spelling) -> Result<(), Error> {
        let (output, states) = (&mut self.output, view.states.ids.len());
        output.text("@type: ").text(view.kind.name());
        output.text("\n@value_type: ").text(spelling.value_type());
        output.text("\n@parameters\n\n@reward_models\n");
        spelling.reward_models.iter().for_each(|name| _ = output.text(name).text(" "));
        output.text("\n@nr_states\n").number(states as u32);
        // Storm's count can be off when a state has no choice, but it can do without one.
        let choices = (0..states).try_fold(0, |sum, state| {
            let choices = usize::from(view.has_delay(state)) + view.choices_of(state).len();
            (choices > 0).then_some(sum + choices)
        });
        if let Some(choices) = choices {
            output.text("\n@nr_choices\n").number(choices as u32);
        }
        output.text("\n@model").end_line()
    }

    /// Writes some choices of one state, after `earlier` others.
    #[inline]
    fn choices(
        &mut self,
        all: &Spelled<'_>,
        rows: Range<usize>,
        earlier: u32,
    ) -> Result<(), Error> {
        for (row, number) in rows.zip(earlier..) {
            let (output, action) = (self.output.text("\taction "), all.actions.of_row(row));
            if !self.has_names {
                output.number(number);
            } else if action.is_empty() || action.starts_with(' ') {
                output.text(NO_NAME);
            }
            output.text(action).end_line()?;
            // Storm sorts a row anew for each target that comes out of order.
            self.edges.clear();
            self.edges.extend(all.offsets[row]..all.offsets[row + 1]);
            self.edges.sort_unstable_by_key(|&edge| all.targets[edge as usize]);
            for edge in self.edges.iter().map(|&edge| edge as usize) {
                output.text("\t\t").number(all.targets[edge]);
                output.text(" : ").text(all.weights.of_row(edge)).end_line()?;
            }
        }
        Ok(())
    }
}
