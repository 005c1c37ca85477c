//! Evaluates formulas without a partition or recursion, and only in the states where they can matter.
//!
//! Those states are found from the whole formula down, and then settled from the smallest part up.

use std::collections::BTreeMap;

use super::clauses::{Clause, Clauses};
use super::truths::{Truth, Truths};
use crate::Rational;
use crate::buckets::Buckets;
use crate::explain::statements::{Id, TRUE};
use crate::table::Table;
use crate::transitions::{Chain, DIVERGENCE, SILENT, Step, Transitions};

#[derive(Clone, Copy)]
pub(crate) enum World<'a> {
    Steps(&'a Transitions),
    Chain(&'a Chain),
}

pub(super) struct Evaluator<'a> {
    world: World<'a>,
    pub(super) system: &'a Transitions,
    /// What the outputs in formulas stand for.
    pub(super) outputs: Table<u32>,
    /// The sources of the steps that a fixed point can follow.
    sources: Buckets<u32>,
    known: Vec<Truths>,
    counts: Vec<u32>,
}

impl<'a> Evaluator<'a> {
    #[inline]
    pub(super) fn new(world: World<'a>) -> Self {
        let (system, sources) = match world {
            World::Steps(system) => (system, system.sources(|step| step.label == SILENT)),
            World::Chain(chain) => (&chain.system, chain.system.sources(|_| true)),
        };
        let (outputs, counts) = (Table::default(), vec![0; system.states()]);
        Self { world, system, outputs, sources, known: Vec::new(), counts }
    }

    /// Whether a formula holds in a state where it was [evaluated](Self::evaluate).
    #[inline]
    pub(super) fn holds(&self, id: Id, state: u32) -> bool {
        id == TRUE || self.known[id as usize].get(state) == Some(Truth::True)
    }

    #[inline]
    pub(super) fn evaluate(&mut self, clauses: &Clauses, top: Id, states: &[u32]) {
        self.known.resize_with(self.known.len().max(top as usize + 1), Truths::new);
        let (mut asked, mut open) = (BTreeMap::from([(top, states.to_vec())]), Vec::new());
        while let Some((id, mut stack)) = asked.pop_last()
            && id != TRUE
        {
            let (clause, mut here, mut next) = (&clauses[id], Vec::new(), Vec::new());
            while let Some(state) = stack.pop() {
                if self.known[id as usize].get(state).is_none() {
                    self.set(id, state, Truth::Open);
                    here.push(state);
                    let is_fixed_point = !matches!(
                        clause,
                        Clause::Step(..) | Clause::Stutter(_) | Clause::Weight(..)
                    );
                    if is_fixed_point { &mut stack } else { &mut next }
                        .extend(self.targets(clause, state));
                }
            }
            match clause {
                _ if here.is_empty() => continue,
                Clause::Step(..) | Clause::Weight(..) => {}
                _ => next.extend(&here),
            }
            clause
                .operands()
                .iter()
                .for_each(|&operand| asked.entry(operand).or_default().extend(&next));
            open.push((id, here));
        }
        open.into_iter().rev().for_each(|(id, states)| self.settle(id, &clauses[id], &states));
    }

    #[inline]
    fn set(&mut self, id: Id, state: u32, truth: Truth) {
        self.known[id as usize].set(state, truth, self.system.states());
    }

    /// Whether a formula can look along a step.
    #[inline]
    fn follows(&self, clause: &Clause, source: u32, step: Step) -> bool {
        match *clause {
            Clause::All(_) | Clause::Not(_) | Clause::Output(_) => false,
            Clause::Step(label, _) => step.label == label,
            Clause::Stutter(_) | Clause::Eventually(_) => step.label == SILENT,
            Clause::Stay(_) | Clause::Diverge(_) => self.system.stays(source, step),
            Clause::Weight(..) | Clause::Exit(..) => true,
        }
    }

    #[inline]
    fn targets(&self, clause: &Clause, state: u32) -> impl Iterator<Item = u32> {
        let steps = self.system.steps[state].iter();
        steps.filter(move |&&step| self.follows(clause, state, step)).map(|step| step.target)
    }

    /// The weight of the steps from a state to those that pass a test.
    #[inline]
    fn weight(&self, state: u32, passes: impl Fn(u32) -> bool) -> Rational {
        let World::Chain(chain) = self.world else { return Rational::ZERO };
        self.system.steps[state]
            .iter()
            .filter(|it| passes(it.target))
            .map(|&it| chain.weight(it))
            .sum()
    }

    /// What a state's own steps decide. It stays open if that depends on other open states.
    #[inline]
    fn at_once(&self, id: Id, clause: &Clause, state: u32) -> Truth {
        let is_next = |id| self.targets(clause, state).any(|target| self.holds(id, target));
        let or_open = |holds| if holds { Truth::True } else { Truth::Open };
        Truth::from(match *clause {
            Clause::All(ref ids) => ids.iter().all(|&id| self.holds(id, state)),
            Clause::Not(id) => !self.holds(id, state),
            Clause::Output(output) => {
                self.system.outputs[state as usize] == self.outputs[output as usize]
            }
            Clause::Step(_, id) => is_next(id),
            Clause::Stutter(id) => self.holds(id, state) || is_next(id),
            Clause::Weight(_, into, ref weight) => {
                self.weight(state, |it| self.holds(into, it)) == *weight
            }
            Clause::Eventually(goal) | Clause::Stay(goal) => {
                return or_open(self.holds(goal, state) || is_next(id));
            }
            Clause::Diverge(within) | Clause::Exit([within, _], _)
                if !self.holds(within, state) =>
            {
                false
            }
            Clause::Diverge(_) => {
                return or_open(
                    self.system.steps[state].iter().any(|step| step.label == DIVERGENCE),
                );
            }
            Clause::Exit([within, into], ref probability) => {
                let leaving = self.weight(state, |it| !self.holds(within, it));
                if leaving.is_zero() {
                    return or_open(is_next(id));
                }
                self.weight(state, |it| !self.holds(within, it) && self.holds(into, it))
                    == leaving * probability
            }
        })
    }

    #[inline]
    fn settle(&mut self, id: Id, clause: &Clause, states: &[u32]) {
        states.iter().for_each(|&state| self.set(id, state, self.at_once(id, clause, state)));
        // A least fixed point grows from where it holds, and the greatest shrinks from where it fails.
        let (spreads, rest) = match clause {
            Clause::Eventually(_) | Clause::Stay(_) | Clause::Exit(..) => {
                (Truth::True, Truth::False)
            }
            Clause::Diverge(_) => (Truth::False, Truth::True),
            _ => return,
        };
        let truth = |this: &Self, state| this.known[id as usize].get(state);
        for &state in states {
            let is_alive = |&target: &u32| truth(self, target) != Some(Truth::False);
            self.counts[state as usize] = match spreads {
                Truth::True => 1,
                _ => self.targets(clause, state).filter(is_alive).count() as u32,
            };
        }
        let mut stack = Vec::new();
        for &state in states {
            match truth(self, state) {
                Some(Truth::Open) if self.counts[state as usize] == 0 => {
                    self.set(id, state, spreads)
                }
                Some(Truth::True) if spreads == Truth::True => {}
                _ => continue,
            }
            stack.push(state);
        }
        while let Some(target) = stack.pop() {
            for place in self.sources.span(target) {
                let source = self.sources.items[place];
                if truth(self, source) == Some(Truth::Open)
                    && self.follows(clause, source, Step { label: SILENT, target })
                {
                    self.counts[source as usize] -= 1;
                    if self.counts[source as usize] == 0 {
                        self.set(id, source, spreads);
                        stack.push(source);
                    }
                }
            }
        }
        for &state in states {
            if truth(self, state) == Some(Truth::Open) {
                self.set(id, state, rest);
            }
        }
    }
}
