//! The reader.

use std::io::BufRead;
use std::str::FromStr;

use memchr::memrchr;

use super::Kind;
use super::labels::{Measure, Spellings, Written};
use super::targets::{ReadTargets, Targets};
use crate::column::{Column, Intern, LabelColumn, ProductColumn, Rows};
use crate::format::lines::{Declared, Line, Memo, Sources, WeightColumn, for_each_line, sets};
use crate::format::source::{Numbers, Source};
use crate::format::{Note, ReadOptions};
use crate::functors::Distribution;
use crate::limits::{MAX_CELLS, MAX_STATES, MAX_UNMENTIONED_STATES};
use crate::system::{Frame, Initial};
use crate::table::Table;
use crate::weight::Decimals;
use crate::{Coalgebra, Error, ErrorKind, Label, State};

const HEADER: &str = "`des (initial state, transitions, states)`";

/// Gives the label that a file's text stands for.
pub(super) type ReadLabel<'a, A> =
    &'a mut dyn FnMut(&Written<'_>, Decimals, &mut Table<A>) -> Result<u32, Error>;

/// What a file says, with the transitions in its order.
pub(super) struct File<A> {
    initial: Initial,
    declared_transitions: Declared,
    states: Declared,
    sources: Sources,
    labels: LabelColumn<A>,
    known_labels: Memo<u8, u32>,
    targets: ReadTargets,
}

impl<A: Label + FromStr> File<A> {
    pub(super) fn read(
        source: impl BufRead,
        options: &ReadOptions,
        allows_probabilities: bool,
    ) -> Result<Self, Error> {
        let (mut spellings, mut weight) = (Spellings::default(), None);
        let mut read_label = |label: &Written<'_>, _, table: &mut Table<A>| {
            if weight.is_none() && Measure::split(label.text).is_some() {
                weight = Some(label.text.to_owned());
            }
            match options.has_multi_actions {
                true => table.intern_text(spellings.first(&label.as_mcrl2(label.text))),
                false => table.intern_text(label.text),
            }
        };
        let refusal = "this target is a distribution: read the file as `P(A × D(X))`";
        let refusal = Some(refusal).filter(|_| !allows_probabilities);
        let file = Self::read_by(source, options, probabilities, refusal, &mut read_label)?;
        options.note(weight.map(Note::WeightAsLabel));
        Ok(file)
    }
}

impl<A: Label> File<A> {
    /// A distribution as a target gets the `refusal`, if there is one.
    pub(super) fn read_by(
        source: impl BufRead,
        options: &ReadOptions,
        numbers: Numbers,
        refusal: Option<&str>,
        read_label: ReadLabel<'_, A>,
    ) -> Result<Self, Error> {
        let (mut source, mut file) = (Source::new(source, |_| false), None);
        source.settle(options.decimals, numbers, "");
        let end = for_each_line(&mut source, |line| match (&mut file, line.peek()) {
            (_, None) => Ok(()),
            (Some(file), _) => Self::transition(file, line, refusal, read_label),
            (None, _) => Self::header(line).map(|header| file = Some(header)),
        })?;
        let message = format!("the file is empty: expected {HEADER}");
        let file = file.ok_or_else(|| end.line().error(ErrorKind::Syntax, message))?;
        file.declared_transitions.check(file.labels.ids.len())?;
        options.note(source.note());
        Ok(file)
    }

    fn header(line: &mut Line<'_>) -> Result<Self, Error> {
        if !line.eat("des") {
            return Err(line.expected(HEADER));
        }
        line.expect("(")?;
        let mut start = *line;
        line.until(|byte| byte == b',');
        line.expect(",")?;
        let declared_transitions = Declared::read(line, "transitions", MAX_CELLS)?;
        line.expect(",")?;
        let states = Declared::read(line, "states", MAX_STATES)?;
        line.expect(")")?;
        line.expect_end()?;
        let initial = initial(&mut start, states.count)?;
        start.expect(",")?;
        let (sources, labels, known_labels, targets) = Default::default();
        Ok(Self { initial, declared_transitions, states, sources, labels, known_labels, targets })
    }

    #[inline]
    fn transition(
        &mut self,
        line: &mut Line<'_>,
        refusal: Option<&str>,
        read_label: ReadLabel<'_, A>,
    ) -> Result<(), Error> {
        line.expect("(")?;
        self.sources.push(line.state(self.states.count)?);
        line.expect(",")?;
        self.label(line, read_label)?;
        line.expect(",")?;
        let target = line.position();
        self.targets.read(line, self.states.count)?;
        if let Some(message) = refusal.filter(|_| self.targets.is_probabilistic()) {
            return Err(line.at(target).error(ErrorKind::Functor, message));
        }
        line.expect(")")?;
        line.expect_end()
    }

    /// A label reaches to the last comma of its line, so it needs no escapes.
    #[inline]
    fn label(&mut self, line: &mut Line<'_>, read_label: ReadLabel<'_, A>) -> Result<(), Error> {
        let start = line.position();
        let Some(length) = memrchr(b',', line.rest().as_bytes()) else {
            line.take(line.rest().len());
            return Err(line.expected("`,` and a target after the label"));
        };
        let text = line.take(length);
        let id = self.known_labels.get(text.as_bytes(), || {
            let id = Written::new(text)
                .and_then(|label| read_label(&label, line.decimals, &mut self.labels.table));
            id.map_err(|error| line.at(start).place(error))
        })?;
        self.labels.ids.push(id);
        Ok(())
    }

    pub(super) fn is_probabilistic(&self) -> bool {
        self.targets.is_probabilistic() || self.initial.weights().is_some()
    }

    pub(super) fn assemble<F: Kind<Action = A>>(self) -> Result<Coalgebra<F>, Error> {
        let (column, frame) = self.into_column::<F>()?;
        Coalgebra::assemble(column, frame)
    }

    /// The transitions by state, with their repeats.
    pub(super) fn into_column<F: Kind<Action = A>>(self) -> Result<(F::Column, Frame), Error> {
        let transitions = self.labels.ids.len();
        let mut steps = ProductColumn((self.labels, F::Targets::from_read(self.targets)));
        let size = steps.size();
        let mentions = self.initial.states().len() + transitions + size.edges;
        let states = self.states.count as usize;
        if states > mentions + MAX_UNMENTIONED_STATES {
            return Err(self.states.error(ErrorKind::Limit, format!(
                "the header declares {states} states, but the file mentions at most {mentions}; \
                 the limit for states that no line mentions is {MAX_UNMENTIONED_STATES}"
            )));
        }
        let (offsets, order) = self.sources.into_rows(states);
        // A larger column has offsets that wrapped, and is refused below.
        if let Some(order) = order.filter(|_| size.cells <= MAX_CELLS) {
            steps = steps.select(Rows::List(&order));
        }
        let frame = Frame { initial: self.initial, ..Frame::new(states) };
        Ok((sets(offsets, steps), frame))
    }
}

fn initial(line: &mut Line<'_>, states: u32) -> Result<Initial, Error> {
    let mut read = ReadTargets::default();
    read.read(line, states)?;
    let is_distribution = read.is_probabilistic();
    let WeightColumn::<Distribution> { edges, items } = Targets::from_read(read);
    let states = items.0.into_iter().map(State);
    if !is_distribution {
        return Ok(Initial::of_states(states));
    }
    Initial::of_distribution(states.zip((0..).map(|edge| edges.labels.get(edge).clone())))
}

/// The words of the target in a line, or of the initial distribution in the header.
pub(super) fn probabilities(line: &str, visit: &mut dyn FnMut(&str)) {
    let mut parts = line.split(',');
    let part =
        if line.trim_ascii_start().starts_with("des") { parts.next() } else { parts.next_back() };
    part.unwrap_or_default().split([' ', '\t', '(', ')']).for_each(visit);
}
