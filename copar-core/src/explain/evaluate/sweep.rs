//! Evaluation from the bottom up, by differences.
//!
//! A formula is a *pattern* applied to the formulas that it says of successors. If it is known where
//! the same pattern holds for other arguments, only the predecessors of the states in which the
//! arguments differ need a look. The others are the last ones that the pattern had, or constants.

use foldhash::fast::RandomState;
use hashbrown::HashMap;

use super::extents::{Extent, Extents};
use super::questions::Questions;
use crate::buckets::Buckets;
use crate::column::{Content, Outline};
use crate::explain::statements::{Id, Statement, Statements, TRUE};

pub(super) struct Sweep<'a> {
    root: &'a Outline<'a>,
    predecessors: Buckets<u32>,
    questions: Questions<'a>,
    /// The formulas that are wanted. Those at the end are needed for the ones before.
    wanted: Vec<Id>,
    latest: HashMap<Vec<u32>, Application, RandomState>,
}

/// Where a pattern holds for some arguments.
struct Application {
    arguments: Vec<Extent>,
    result: Extent,
}

impl<'a> Sweep<'a> {
    pub(super) fn new(root: &'a Outline<'a>, states: usize) -> Self {
        let predecessors = Buckets::new(states, |add| {
            (0..states).for_each(|row| root.for_each_state(row, &mut |to| add(to, row as u32)));
        });
        let (wanted, latest) = Default::default();
        Self { root, predecessors, questions: Questions::new(root), wanted, latest }
    }

    /// Works towards the extent of a formula for about this many steps, and tells how many it took.
    pub(super) fn work(
        &mut self,
        statements: &Statements,
        goal: Id,
        extents: &mut Extents,
        steps: usize,
    ) -> usize {
        if self.wanted.is_empty() {
            self.wanted.push(goal);
        }
        let start = self.questions.steps;
        while let Some(&id) = self.wanted.last().filter(|_| self.questions.steps < start + steps) {
            let (height, mut arguments) = (self.wanted.len(), Vec::new());
            statements.for_each_next(self.root, id, &mut |next| match extents.of(next) {
                Some(extent) => arguments.push(extent),
                None => self.wanted.push(next),
            });
            self.questions.steps += 1 + arguments.len();
            if self.wanted.len() == height {
                if extents.of(id).is_none() {
                    let extent = self.extent(statements, id, arguments, extents);
                    extents.record(id, extent);
                }
                self.wanted.pop();
            }
        }
        self.questions.steps - start
    }

    fn extent(
        &mut self,
        statements: &Statements,
        id: Id,
        arguments: Vec<Extent>,
        extents: &mut Extents,
    ) -> Extent {
        let mut pattern = Vec::new();
        spell_pattern(statements, self.root, id, &mut pattern);
        let usual = |id| extents.of(id).is_some_and(|extent| extents.has_most(extent));
        let constant = decide(statements, self.root, id, &usual).map(|holds| Application {
            arguments: arguments.iter().map(|&it| extents.constant(extents.has_most(it))).collect(),
            result: extents.constant(holds),
        });
        let exceptions = arguments.iter().map(|&extent| extents.exceptions(extent)).sum();
        let most = constant.as_ref().map_or(extents.states(), |_| exceptions);
        let near =
            [self.latest.get(&pattern), constant.as_ref()].into_iter().flatten().find_map(|base| {
                let mut changed = Vec::new();
                for (&old, &new) in base.arguments.iter().zip(&arguments) {
                    extents.differences([old, new], most, &mut changed);
                }
                (changed.len() <= most).then_some((base.result, changed))
            });
        let (mut result, mut states) = match near {
            Some((base, changed)) => {
                self.questions.steps += changed.len();
                (base, changed.iter().flat_map(|&it| &self.predecessors[it]).copied().collect())
            }
            None => (extents.constant(false), Vec::from_iter(0..extents.states() as u32)),
        };
        self.questions.steps += states.len();
        states.sort_unstable();
        states.dedup();
        for state in states {
            self.questions.put(extents, id, self.root, state as usize);
            let holds = self.questions.answer(statements, extents, usize::MAX);
            if holds != Some(extents.contains(result, state)) {
                result = extents.flip(result, state);
            }
        }
        self.latest.insert(pattern, Application { arguments, result });
        result
    }
}

/// Numbers that are the same for statements that differ only in what they say of states.
fn spell_pattern(statements: &Statements, place: &Outline<'_>, id: Id, out: &mut Vec<u32>) {
    let (child, id) = match statements[id] {
        Statement::All(ref ids) => {
            out.extend([0, ids.len() as u32]);
            return ids.iter().for_each(|&id| spell_pattern(statements, place, id, out));
        }
        Statement::Not(id) => {
            out.push(1);
            return spell_pattern(statements, place, id, out);
        }
        Statement::Tag(tag) => return out.extend([2, tag]),
        Statement::Part(index, id) => {
            out.extend([3, index]);
            (place.child(index as usize), id)
        }
        Statement::Member { exists, such_that } => {
            out.extend([4, exists.into()]);
            (place.child(0), such_that)
        }
        Statement::Weight { of, ref bags } => {
            out.extend([5, bags[0].len() as u32].iter().chain(&bags[0]));
            (place.child(0), of)
        }
    };
    if !child.is_state() {
        spell_pattern(statements, child, id, out);
    }
}

/// Whether a statement holds, if that follows from what is `usual` for all states, whatever the value.
fn decide(
    statements: &Statements,
    place: &Outline<'_>,
    id: Id,
    usual: &impl Fn(Id) -> bool,
) -> Option<bool> {
    let of_part = |index: usize, id: Id| match place.child(index) {
        child if child.is_state() => Some(usual(id)),
        child => decide(statements, child, id, usual),
    };
    match statements[id] {
        _ if id == TRUE => Some(true),
        Statement::All(ref ids) => {
            let verdicts: Vec<_> =
                ids.iter().map(|&id| decide(statements, place, id, usual)).collect();
            if verdicts.contains(&Some(false)) {
                return Some(false);
            }
            (!verdicts.contains(&None)).then_some(true)
        }
        Statement::Not(id) => decide(statements, place, id, usual).map(|holds| !holds),
        Statement::Tag(_) => None,
        Statement::Part(index, id) => {
            let is_there = !matches!(place.content, Content::Sum(..) | Content::Sequence(_));
            of_part(index as usize, id).filter(|&holds| is_there || !holds)
        }
        Statement::Member { exists, such_that } => (!of_part(0, such_that)?).then_some(!exists),
        Statement::Weight { of, ref bags } => {
            let layer = place.layer().filter(|_| of_part(0, of) == Some(false))?;
            Some(layer.rules.merge_alike(&[], &bags[0]))
        }
    }
}
