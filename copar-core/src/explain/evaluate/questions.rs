//! Evaluation from the top down: it looks only at what a question depends on.

use foldhash::fast::RandomState;
use hashbrown::HashMap;

use super::extents::Extents;
use crate::column::{Content, Outline};
use crate::explain::statements::{Id, Statement, Statements, TRUE};

/// It looks at each statement at most once per state.
pub(super) struct Questions<'a> {
    /// The place of the states' values.
    root: &'a Outline<'a>,
    /// For a statement and 64 adjacent states, a bit for each where it fails, and one where it holds.
    known: HashMap<(Id, u32), [u64; 2], RandomState>,
    open: Vec<Question<'a>>,
    /// For the open questions about weights, the labels of the edges that count so far.
    labels: Vec<u32>,
    /// That to the last question, once it is known.
    answer: Option<bool>,
    /// The work so far.
    pub(super) steps: usize,
}

/// Whether a statement holds in a row.
#[derive(Clone, Copy)]
struct Question<'a> {
    statement: Id,
    place: &'a Outline<'a>,
    row: usize,
    /// The row is the value of a state, so the answer is worth keeping.
    is_state: bool,
    /// How many questions it has put in turn.
    asked: usize,
    first_label: usize,
}

enum Step<'a> {
    Answer(bool),
    Ask(Id, &'a Outline<'a>, usize),
}

impl<'a> Questions<'a> {
    pub(super) fn new(root: &'a Outline<'a>) -> Self {
        let (known, open, labels) = Default::default();
        Self { root, known, open, labels, answer: None, steps: 0 }
    }

    /// Asks whether a statement holds in a row.
    pub(super) fn put(&mut self, extents: &Extents, id: Id, place: &'a Outline<'a>, row: usize) {
        self.answer = self.ask(extents, id, place, row);
    }

    /// Works on the question until it has the answer, or has taken `limit` steps in all.
    pub(super) fn answer(
        &mut self,
        statements: &Statements,
        extents: &Extents,
        limit: usize,
    ) -> Option<bool> {
        while let Some(question) = self.open.last_mut() {
            if self.steps >= limit {
                return None;
            }
            self.steps += 1;
            self.answer = match question.step(statements, self.answer, &mut self.labels) {
                Step::Ask(statement, place, row) => self.ask(extents, statement, place, row),
                Step::Answer(holds) => {
                    if question.is_state {
                        let (key, bit) = cell(question.statement, question.row);
                        self.known.entry(key).or_default()[usize::from(holds)] |= bit;
                    }
                    self.open.pop();
                    Some(holds)
                }
            };
        }
        self.answer
    }

    /// The outermost formula about a state that is in question.
    pub(super) fn outermost(&self) -> Option<Id> {
        self.open.iter().find(|question| question.is_state).map(|question| question.statement)
    }

    /// The answer if it is known. Otherwise the question is opened.
    fn ask(
        &mut self,
        extents: &Extents,
        statement: Id,
        place: &'a Outline<'a>,
        row: usize,
    ) -> Option<bool> {
        if statement == TRUE {
            return Some(true);
        }
        let state = place.state(row);
        if let (Some(state), Some(extent)) = (state, extents.of(statement)) {
            return Some(extents.contains(extent, state));
        }
        let (place, row) = state.map_or((place, row), |state| (self.root, state as usize));
        let (key, bit) = cell(statement, row);
        if let Some([fails, holds]) = state.and_then(|_| self.known.get(&key))
            && (fails | holds) & bit != 0
        {
            return Some(holds & bit != 0);
        }
        let (is_state, first_label) = (state.is_some(), self.labels.len());
        self.open.push(Question { statement, place, row, is_state, asked: 0, first_label });
        None
    }
}

fn cell(statement: Id, state: usize) -> ((Id, u32), u64) {
    ((statement, (state / 64) as u32), 1 << (state % 64))
}

impl<'a> Question<'a> {
    /// Goes on, given the answer to the `last` question that it has put.
    fn step(
        &mut self,
        statements: &Statements,
        last: Option<bool>,
        labels: &mut Vec<u32>,
    ) -> Step<'a> {
        let Self { place, row, asked, .. } = *self;
        self.asked += 1;
        let about_part = |index: usize, statement: Id| {
            let exists = place.indices(row).contains(&index);
            exists.then(|| Step::Ask(statement, place.child(index), place.part(row, index)))
        };
        match (&statements[self.statement], last) {
            (Statement::Tag(tag), _) => Step::Answer(place.tag(row) == *tag),
            (Statement::Not(_), Some(holds)) => Step::Answer(!holds),
            (&Statement::Not(statement), None) => Step::Ask(statement, place, row),
            (Statement::All(_), Some(false)) => Step::Answer(false),
            (Statement::All(conjuncts), _) => conjuncts
                .get(asked)
                .map_or(Step::Answer(true), |&statement| Step::Ask(statement, place, row)),
            (Statement::Part(..), Some(holds)) => Step::Answer(holds),
            (&Statement::Part(index, statement), None) => {
                about_part(index as usize, statement).unwrap_or(Step::Answer(false))
            }
            (&Statement::Member { exists, .. }, Some(true)) => Step::Answer(exists),
            (&Statement::Member { exists, such_that }, _) => {
                about_part(asked, such_that).unwrap_or(Step::Answer(!exists))
            }
            (Statement::Weight { of, bags }, _) => {
                let Content::Collection(layer) = &place.content else { return Step::Answer(false) };
                if last == Some(true) {
                    labels.push(layer.labels.ids.get(place.part(row, asked - 1)));
                }
                about_part(asked, *of).unwrap_or_else(|| {
                    let holds = layer.rules.merge_alike(&labels[self.first_label..], &bags[0]);
                    labels.truncate(self.first_label);
                    Step::Answer(holds)
                })
            }
        }
    }
}
