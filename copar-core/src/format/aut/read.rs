//! The reader.

use std::io::BufRead;
use std::str::FromStr;

use memchr::memrchr;

use super::Kind;
use super::sources::Sources;
use super::targets::{ReadTargets, Targets};
use crate::column::{Column, Intern, LabelColumn, ProductColumn, Rows};
use crate::format::ReadOptions;
use crate::format::lines::{Declared, Line, Memo, WeightColumn, for_each_line, sets};
use crate::functors::Distribution;
use crate::limits::{MAX_CELLS, MAX_STATES, MAX_UNMENTIONED_STATES};
use crate::system::{Frame, Initial};
use crate::weight::Decimals;
use crate::{Coalgebra, Error, ErrorKind, Label, State};

const HEADER: &str = "`des (initial state, transitions, states)`";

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
        let mut file = None;
        let end = for_each_line(source, |line| match (&mut file, line.peek()) {
            (_, None) => Ok(()),
            (Some(file), _) => Self::transition(file, line, allows_probabilities),
            (None, _) => Self::header(line, options.decimals).map(|header| file = Some(header)),
        })?;
        let message = format!("the file is empty: expected {HEADER}");
        let file = file.ok_or_else(|| end.line().error(ErrorKind::Syntax, message))?;
        file.declared_transitions.check(file.labels.ids.len())?;
        Ok(file)
    }

    fn header(line: &mut Line<'_>, decimals: Decimals) -> Result<Self, Error> {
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
        let initial = initial(&mut start, states.count, decimals)?;
        start.expect(",")?;
        let (sources, labels, known_labels) = Default::default();
        let targets = ReadTargets::new(decimals);
        Ok(Self { initial, declared_transitions, states, sources, labels, known_labels, targets })
    }

    #[inline]
    fn transition(&mut self, line: &mut Line<'_>, allows_probabilities: bool) -> Result<(), Error> {
        line.expect("(")?;
        self.sources.push(line.state(self.states.count)?);
        line.expect(",")?;
        self.label(line)?;
        line.expect(",")?;
        let target = line.position();
        self.targets.read(line, self.states.count)?;
        if !allows_probabilities && self.targets.is_probabilistic() {
            let message = "this target is a distribution: read the file as `P(A × D(X))`";
            return Err(line.at(target).error(ErrorKind::Functor, message));
        }
        line.expect(")")?;
        line.expect_end()
    }

    /// A label reaches to the last comma of its line, so it needs no escapes.
    #[inline]
    fn label(&mut self, line: &mut Line<'_>) -> Result<(), Error> {
        let start = line.position();
        let Some(length) = memrchr(b',', line.rest().as_bytes()) else {
            line.take(line.rest().len());
            return Err(line.expected("`,` and a target after the label"));
        };
        let text = line.take(length);
        let id = self.known_labels.get(text.as_bytes(), || {
            let id = unquote(text).and_then(|label| self.labels.table.intern_text(label));
            id.map_err(|error| line.at(start).place(error))
        })?;
        self.labels.ids.push(id);
        Ok(())
    }

    pub(super) fn is_probabilistic(&self) -> bool {
        self.targets.is_probabilistic() || self.initial.weights().is_some()
    }

    pub(super) fn assemble<F: Kind<Action = A>>(self) -> Result<Coalgebra<F>, Error> {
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
        Coalgebra::assemble(sets(offsets, steps), frame)
    }
}

fn initial(line: &mut Line<'_>, states: u32, decimals: Decimals) -> Result<Initial, Error> {
    let mut read = ReadTargets::new(decimals);
    read.read(line, states)?;
    let is_distribution = read.is_probabilistic();
    let WeightColumn::<Distribution> { edges, items } = Targets::from_read(read);
    let states = items.0.into_iter().map(State);
    if !is_distribution {
        return Ok(Initial::of_states(states));
    }
    Initial::of_distribution(states.zip((0..).map(|edge| edges.labels.get(edge).clone())))
}

fn unquote(text: &str) -> Result<&str, Error> {
    let Some(opened) = text.strip_prefix('"') else { return Ok(text) };
    let message = "expected a closing `\"` after this label, then `,` and a target";
    opened.strip_suffix('"').ok_or_else(|| Error::new(ErrorKind::Syntax, message))
}
