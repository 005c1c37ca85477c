//! The reader.

use std::io::BufRead;
use std::str::FromStr;

use super::Kind;
use super::body::{Body, ReadLabel, cut};
use super::labels::{Measure, Spellings, Written};
use super::targets::{ReadTargets, Targets};
use crate::column::{Column, Intern, ProductColumn, Rows};
use crate::format::lines::{Declared, Line, Numbering, Reader, Walk, WeightColumn, sets};
use crate::format::pieces::Cut;
use crate::format::source::{Numbers, Source};
use crate::format::{Note, ReadOptions};
use crate::functors::Distribution;
use crate::limits::{MAX_CELLS, MAX_STATES, MAX_UNMENTIONED_STATES};
use crate::system::{Frame, Initial};
use crate::table::Table;
use crate::weight::Decimals;
use crate::{Coalgebra, Error, ErrorKind, Label, State};

const HEADER: &str = "`des (initial state, transitions, states)`";

/// What a file says, with the transitions in its order.
pub(super) struct File<A> {
    initial: Initial,
    declared_transitions: Declared,
    states: Declared,
    body: Body<A>,
}

struct FileReader<'a, A> {
    file: Option<File<A>>,
    options: &'a ReadOptions,
    refusal: Option<&'a str>,
    read_label: ReadLabel<'a, A>,
}

impl<A: Label> Reader for FileReader<'_, A> {
    const CUT: Cut = cut;

    fn read(&mut self, text: &str, decimals: Decimals, walk: &mut Walk) -> Result<(), Error> {
        walk.through(text, decimals, |line| match (&mut self.file, line.peek()) {
            (_, None) => Ok(()),
            (Some(file), _) => file.body.transition(line, self.refusal, self.read_label),
            (None, _) => File::header(line, self.options).map(|file| self.file = Some(file)),
        })
    }

    fn fork(&mut self, source: &mut Source<impl BufRead>, walk: &mut Walk) -> Result<(), Error> {
        self.file
            .as_mut()
            .map_or(Ok(()), |file| file.body.read_in_pieces(source, walk, self.read_label))
    }
}

impl<A: Label + FromStr> File<A> {
    pub(super) fn read(
        source: impl BufRead,
        options: &ReadOptions,
        allows_probabilities: bool,
    ) -> Result<Self, Error> {
        let (mut spellings, mut weight) = (Spellings::known_to(options), None);
        let mut read_label = |text: &str, _, table: &mut Table<A>| {
            let label = Written::new(text)?;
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
        let mut source = Source::new(source, |_| false);
        source.settle(options.decimals_of_text(Decimals::default()), numbers, "");
        let mut reader = FileReader {
            file: None,
            options,
            refusal,
            read_label: &mut |text, decimals, table| read_label(text, decimals, table),
        };
        let end = reader.read_all(&mut source)?;
        let message = format!("the file is empty: expected {HEADER}");
        let file = reader.file.ok_or_else(|| end.line().error(ErrorKind::Syntax, message))?;
        let total =
            options.portion.as_ref().map_or(file.body.labels.ids.len(), |it| it.total as usize);
        file.declared_transitions.check(total)?;
        options.note(source.note());
        Ok(file)
    }

    fn header(line: &mut Line<'_>, options: &ReadOptions) -> Result<Self, Error> {
        if !line.eat("des") {
            return Err(line.expected(HEADER));
        }
        line.expect("(")?;
        let mut start = *line;
        line.until(|byte| byte == b',');
        line.expect(",")?;
        let declared_transitions = Declared::read(line, "transitions", options.limit(MAX_CELLS))?;
        line.expect(",")?;
        let states = Declared::read(line, "states", options.limit(MAX_STATES))?;
        line.expect(")")?;
        line.expect_end()?;
        let mut numbering = Numbering::new(&states, options)?;
        let initial = initial(&mut start, &mut numbering)?;
        start.expect(",")?;
        Ok(Self { initial, declared_transitions, states, body: Body::new(numbering) })
    }

    pub(super) fn is_probabilistic(&self) -> bool {
        self.body.targets.is_probabilistic() || self.initial.weights().is_some()
    }

    pub(super) fn assemble<F: Kind<Action = A>>(self) -> Result<Coalgebra<F>, Error> {
        let (column, frame, _) = self.into_column::<F>()?;
        Coalgebra::assemble(column, frame)
    }

    /// The transitions by state, with their repeats, and the states of other portions that they mention.
    pub(super) fn into_column<F: Kind<Action = A>>(
        self,
    ) -> Result<(F::Column, Frame, Vec<u64>), Error> {
        let Body { numbering, sources, labels, targets, .. } = self.body;
        let (read, transitions) = (labels.ids.len(), self.declared_transitions.count as usize);
        let mut steps = ProductColumn((labels, F::Targets::from_read(targets)));
        let size = steps.size();
        let mentions = self.initial.states().len() + 2 * transitions + size.edges - read;
        let (states, own) = (self.states.count as usize, numbering.own());
        if states > mentions + MAX_UNMENTIONED_STATES {
            return Err(self.states.error(ErrorKind::Limit, format!(
                "the header declares {states} states, but the file mentions at most {mentions}; \
                 the limit for states that no line mentions is {MAX_UNMENTIONED_STATES}"
            )));
        }
        let states = (own.end - own.start) as usize;
        let (offsets, order) = sources.into_rows(states);
        // A larger column has offsets that wrapped, and is refused below.
        if let Some(order) = order.filter(|_| size.cells <= MAX_CELLS) {
            steps = steps.select(Rows::List(&order));
        }
        let frame = Frame { initial: self.initial, ..Frame::new(states) };
        Ok((sets(offsets, steps), frame, numbering.into_foreign()))
    }
}

fn initial(line: &mut Line<'_>, numbering: &mut Numbering) -> Result<Initial, Error> {
    let mut read = ReadTargets::default();
    read.read(line, numbering)?;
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
