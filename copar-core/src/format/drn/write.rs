//! The writer.

use std::io::Write;
use std::ops::Range;

use super::kinds::{Choices, Type, View};
use super::spelling::{Spelling, cannot_hold};
use super::{Header, INITIAL, NO_NAME, Observation, is_position, rates};
use crate::bitset::BitSet;
use crate::column::{LabelColumn, ProductColumn};
use crate::format::lines::{Output, Page, Texts};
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

struct Writer {
    /// Whether some choice has a name. If none has, they go by number.
    has_names: bool,
    /// Whether some name could pass for a position.
    has_numbers: bool,
    rows: Vec<usize>,
    edges: Vec<u32>,
}

pub(super) fn write(
    header: &Header,
    view: &View<'_>,
    initial: &Initial,
    sink: impl Write,
) -> Result<(), Error> {
    let count = view.states.ids.len();
    let initial = initial_states(initial, view)?;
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
    let has_numbers =
        view.actions().flat_map(Observation::labels).any(|name| name.parse::<u32>().is_ok());
    let new_writer = || Writer { has_names, has_numbers, rows: Vec::new(), edges: Vec::new() };
    let (mut writer, mut output) = (new_writer(), Output::new(sink));
    for state in (0..count).filter(|_| has_numbers) {
        parts(view, &delays, &choices, state)
            .try_for_each(|(all, rows, earlier)| writer.order(all, rows, earlier))?;
    }
    write_header(view, &spelling, &mut output)?;
    let edges: usize = delays.iter().chain(&choices).map(|all| all.targets.len()).sum();
    output.finish_with(count, count + edges, &|range, page| {
        let mut writer = new_writer();
        for state in range {
            page.text("state ").number(state as u32);
            if let Some(exit_rates) = &exit_rates {
                page.text(" !").text(exit_rates.of_row(state));
            }
            page.text(states.of_row(state));
            if initial.contains(state as u32) {
                page.text(" ").text(INITIAL);
            }
            page.end_line()?;
            parts(view, &delays, &choices, state)
                .try_for_each(|(all, rows, earlier)| writer.choices(all, rows, earlier, page))?;
        }
        Ok(())
    })
}

/// The Markovian choice of a state and its other choices, each with the number of choices before.
#[inline]
fn parts<'a, 's>(
    view: &View<'_>,
    delays: &'a Option<Spelled<'s>>,
    choices: &'a Option<Spelled<'s>>,
    state: usize,
) -> impl Iterator<Item = (&'a Spelled<'s>, Range<usize>, u32)> {
    let has_delay = view.has_delay(state);
    let delay = delays.as_ref().filter(|_| has_delay).map(|all| (all, state..state + 1, 0));
    let others = choices.as_ref().map(|all| (all, view.choices_of(state), has_delay.into()));
    delay.into_iter().chain(others)
}

/// The initial states. Refuses a distribution, and a label `init` on any other state.
pub(super) fn initial_states(initial: &Initial, view: &View<'_>) -> Result<BitSet, Error> {
    let count = view.states.ids.len();
    if initial.weights().is_some_and(|weights| weights.len() > 1) {
        let message = "the file of a Markov model marks initial states, and cannot hold an initial distribution";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let mut set = BitSet::empty(count);
    initial.states().iter().for_each(|state| _ = set.insert(state.0));
    let says_initial = |seen: &Observation| seen.labels().any(|label| label == INITIAL);
    let mut others = (0..count).filter(|&state| !set.contains(state as u32));
    if view.states.table.iter().any(says_initial)
        && others.any(|state| says_initial(view.states.get(state)))
    {
        return Err(cannot_hold("the label", INITIAL, "it marks the initial states"));
    }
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

fn write_header(
    view: &View<'_>,
    spelling: &Spelling,
    output: &mut Output<impl Write>,
) -> Result<(), Error> {
    let states = view.states.ids.len();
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

impl Writer {
    /// Puts some choices into `self.rows` so that no name is the position of its choice.
    #[inline]
    fn order(&mut self, all: &Spelled<'_>, rows: Range<usize>, earlier: u32) -> Result<(), Error> {
        self.rows.clear();
        self.rows.extend(rows);
        let name = |row: usize| all.actions.of_row(row).split(' ').next().unwrap_or_default();
        for place in (0..self.rows.len()).filter(|_| self.has_numbers) {
            let own = name(self.rows[place]);
            if is_position(own, earlier + place as u32) {
                let mut others = (place..self.rows.len()).chain(0..place);
                let why = "there it means that a choice has no name";
                let other = others.find(|&other| name(self.rows[other]) != own);
                self.rows
                    .swap(place, other.ok_or_else(|| cannot_hold("the action name", own, why))?);
            }
        }
        Ok(())
    }

    /// Writes some choices of one state, after `earlier` others.
    #[inline]
    fn choices(
        &mut self,
        all: &Spelled<'_>,
        rows: Range<usize>,
        earlier: u32,
        page: &mut Page,
    ) -> Result<(), Error> {
        self.order(all, rows, earlier)?;
        for (&row, number) in self.rows.iter().zip(earlier..) {
            let (output, action) = (page.text("\taction "), all.actions.of_row(row));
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
