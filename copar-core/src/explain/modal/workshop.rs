//! Builds a formula from those that tell pairs of states apart, which an equivalence supplies.

use std::cmp::Reverse;
use std::sync::Arc;

use foldhash::fast::RandomState;
use hashbrown::HashMap;

use super::clauses::{Clause, Clauses};
use super::evaluate::{Evaluator, World};
use super::logic::{Modal, Reading};
use crate::explain::logic::Finding;
use crate::explain::start::Contrast;
use crate::explain::statements::Id;
use crate::refine::History;

/// A formula, or a pair that needs one first. That pair has parted in an earlier round.
pub(crate) type Attempt = Result<Id, [u32; 2]>;

/// Gives a formula that holds in the first of two states with one output, and fails in the second.
type Rule<'r> = &'r dyn Fn(&mut Workshop<'_>, [u32; 2]) -> Attempt;

pub(crate) struct Workshop<'a> {
    pub(crate) clauses: Clauses,
    evaluator: Evaluator<'a>,
    history: &'a History,
    solved: HashMap<[u32; 2], Id, RandomState>,
}

impl<'a> Workshop<'a> {
    #[inline]
    pub(crate) fn new(world: World<'a>, history: &'a History) -> Self {
        let (clauses, evaluator) = (Clauses::new(), Evaluator::new(world));
        Self { clauses, evaluator, history, solved: HashMap::default() }
    }

    #[inline]
    pub(crate) fn solve(mut self, goal: &Contrast, reading: Reading, rule: Rule<'_>) -> Finding {
        let mut pending = Vec::new();
        let top = loop {
            let attempt = match pending.last() {
                Some(&pair) => rule(&mut self, pair),
                None => self.exclude(goal.state, goal.others.clone()),
            };
            match (attempt, pending.last()) {
                (Err(pair), _) => pending.push(pair),
                (Ok(top), None) => break top,
                (Ok(id), Some(&pair)) => {
                    self.solved.insert(pair, id);
                    pending.pop();
                }
            }
        };
        let (samples, clauses) = (self.evaluator.outputs.into_vec(), self.clauses);
        Finding {
            logic: Arc::new(Modal { clauses, top, reading, samples: samples.len() }),
            samples,
        }
    }

    /// The class of each state in the last round that has two together.
    #[inline]
    pub(crate) fn classes_before(&self, pair: [u32; 2]) -> impl Fn(u32) -> u32 + use<'a> {
        let history = self.history;
        let round = history.separated_at(pair).expect("the pair has parted") - 1;
        move |state| history.class_at(state, round)
    }

    /// The formula for having the output of this state.
    #[inline]
    pub(crate) fn output(&mut self, state: u32) -> Id {
        let output = self.evaluator.system.outputs[state as usize];
        self.clauses.add(Clause::Output(self.evaluator.outputs.intern(output)))
    }

    /// Keeps the states where a formula holds, or those where it fails.
    #[inline]
    pub(crate) fn keep_where(&mut self, id: Id, holds: bool, states: &mut Vec<u32>) {
        self.evaluator.evaluate(&self.clauses, id, states);
        states.retain(|&state| self.evaluator.holds(id, state) == holds);
    }

    /// A conjunction that holds in a state and fails in others. The simplest differences come first.
    #[inline]
    pub(crate) fn exclude(&mut self, state: u32, mut others: Vec<u32>) -> Attempt {
        others.sort_by_cached_key(|&other| {
            (Reverse(self.history.separated_at([state, other])), other)
        });
        others.dedup();
        let (outputs, mut conjuncts) = (&self.evaluator.system.outputs, Vec::new());
        while let Some(other) = others.pop() {
            let id = if outputs[state as usize] != outputs[other as usize] {
                self.output(state)
            } else if let Some(&id) = self.solved.get(&[other, state]) {
                self.clauses.add(Clause::Not(id))
            } else {
                *self.solved.get(&[state, other]).ok_or([state, other])?
            };
            conjuncts.push(id);
            self.keep_where(id, true, &mut others);
        }
        Ok(self.clauses.all(conjuncts))
    }

    /// A disjunction that holds in some states and fails in others.
    #[inline]
    pub(crate) fn separate(&mut self, mut states: Vec<u32>, others: Vec<u32>) -> Attempt {
        let mut negations = Vec::new();
        while let Some(state) = states.pop() {
            let id = self.exclude(state, others.clone())?;
            self.keep_where(id, false, &mut states);
            negations.push(self.clauses.add(Clause::Not(id)));
        }
        let none = self.clauses.all(negations);
        Ok(self.clauses.add(Clause::Not(none)))
    }
}
