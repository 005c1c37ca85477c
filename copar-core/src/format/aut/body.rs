//! The transitions of a file, in its order.

use std::io::BufRead;

use memchr::memrchr;

use super::labels::Written;
use super::targets::ReadTargets;
use crate::column::LabelColumn;
use crate::format::lines::{Line, Memo, Numbering, Sources, Walk};
use crate::format::source::Source;
use crate::table::Table;
use crate::weight::Decimals;
use crate::{Error, ErrorKind, Label};

/// Gives the label that the text between the commas stands for.
pub(super) type ReadLabel<'a, A> =
    &'a mut dyn FnMut(&str, Decimals, &mut Table<A>) -> Result<u32, Error>;

pub(super) struct Body<A> {
    pub(super) numbering: Numbering,
    pub(super) sources: Sources,
    pub(super) labels: LabelColumn<A>,
    known_labels: Memo<u8, u32>,
    pub(super) targets: ReadTargets,
}

/// It leaves labels as they are written, and takes no distributions.
struct Fork {
    body: Body<String>,
    walk: Walk,
    /// The main reader's number for each label.
    joined: Vec<u32>,
    decimals: Decimals,
}

impl<A: Label> Body<A> {
    pub(super) fn new(numbering: Numbering) -> Self {
        let (sources, labels, known_labels, targets) = Default::default();
        Self { numbering, sources, labels, known_labels, targets }
    }

    /// A distribution as a target gets the `refusal`, if there is one.
    #[inline]
    pub(super) fn transition(
        &mut self,
        line: &mut Line<'_>,
        refusal: Option<&str>,
        read_label: ReadLabel<'_, A>,
    ) -> Result<(), Error> {
        line.expect("(")?;
        let (source, own) = (line.wide_state(self.numbering.count)?, self.numbering.own());
        if !own.contains(&source) {
            return Ok(());
        }
        self.sources.push((source - own.start) as u32);
        line.expect(",")?;
        self.label(line, read_label)?;
        line.expect(",")?;
        let target = line.position();
        self.targets.read(line, &mut self.numbering)?;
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
            read_label(text, line.decimals, &mut self.labels.table)
                .map_err(|error| line.at(start).place(error))
        })?;
        self.labels.ids.push(id);
        Ok(())
    }

    pub(super) fn read_in_pieces(
        &mut self,
        source: &mut Source<impl BufRead>,
        walk: &mut Walk,
        read_label: ReadLabel<'_, A>,
    ) -> Result<(), Error> {
        let Some(numbering) = self.numbering.fork().filter(|_| !self.targets.is_probabilistic())
        else {
            return Ok(());
        };
        let fork = || {
            let (walk, joined, decimals) = Default::default();
            Fork { body: Body::new(numbering.same()), walk, joined, decimals }
        };
        source.in_pieces(
            cut,
            &fork,
            &|fork, text, decimals| fork.read(text, decimals),
            &mut |fork, _| {
                for text in &fork.body.labels.table[fork.joined.len()..] {
                    let Ok(id) = read_label(text, fork.decimals, &mut self.labels.table) else {
                        return Ok(false);
                    };
                    fork.joined.push(id);
                }
                self.labels.ids.extend_by(&fork.body.labels.ids, &fork.joined);
                fork.body.labels.ids.truncate(0);
                self.sources.append(&mut fork.body.sources);
                self.targets.join(&mut fork.body.targets);
                walk.lines += std::mem::take(&mut fork.walk.lines);
                Ok(true)
            },
        )
    }
}

impl Fork {
    fn read(&mut self, text: &str, decimals: Decimals) -> bool {
        self.decimals = decimals;
        let mut as_written =
            |text: &str, _, table: &mut Table<String>| Ok(table.intern(text.to_owned()));
        let visit = |line: &mut Line<'_>| {
            line.peek().map_or(Ok(()), |_| self.body.transition(line, Some(""), &mut as_written))
        };
        self.walk.through(text, decimals, visit).is_ok()
    }
}

pub(super) fn cut(lines: &str) -> Option<usize> {
    Some(lines.len())
}

/// The label of a line, with any quotes: all between its first comma and its last.
pub(super) fn label_in(line: &str) -> Option<&str> {
    Some(line.split_once(',')?.1.rsplit_once(',')?.0.trim_ascii())
}

/// The label of a line, if it is a multi-action.
pub(super) fn multi_action(line: &str) -> Option<Written<'_>> {
    Written::new(label_in(line)?).ok().filter(|label| label.text.contains('|'))
}
