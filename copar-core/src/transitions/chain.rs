//! Markov chains as flat arrays.

use super::flat::{Step, Transitions};
use super::layout::Outputs;
use crate::column::{Edges, Outline, StateColumn};
use crate::functors::Unit;
use crate::table::Table;
use crate::{Merge, Rational};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Time {
    Discrete,
    Continuous,
}

/// The label of a step is the number of its weight.
pub struct Chain {
    pub(crate) system: Transitions,
    pub(crate) weights: Table<Rational>,
    pub(crate) time: Time,
}

impl Time {
    /// `None` unless the functor is `D(X)`, `Q^X` or `R^X`, with any outputs beside it.
    #[inline]
    pub(crate) fn of(root: &Outline<'_>) -> Option<Self> {
        let steps = Outputs::of(root).rest;
        let layer =
            steps.layer().filter(|it| it.rationals.is_some() && steps.child(0).is_state())?;
        let is_discrete = layer.operator == copar_syntax::Operator::Distribution;
        Some(if is_discrete { Self::Discrete } else { Self::Continuous })
    }
}

impl Chain {
    /// No states yet.
    #[inline]
    pub(crate) fn new(time: Time) -> Self {
        Self { system: Transitions::new(0), weights: Table::default(), time }
    }

    /// The matrix of probabilities, or the generator: each state's rate to itself is minus all its others.
    #[inline]
    pub(crate) fn read(root: &Outline<'_>, states: usize) -> Option<Self> {
        let (mut chain, outputs) = (Self::new(Time::of(root)?), Outputs::of(root));
        let (layer, targets) = (outputs.rest.layer()?, outputs.rest.child(0).states()?);
        layer.rationals?.iter().for_each(|weight| _ = chain.weights.add(weight.clone()));
        for (state, output) in (0..).zip(outputs.firsts(states)) {
            let step = |edge| Step { label: layer.labels.ids.get(edge), target: targets[edge] };
            let steps = layer.offsets.of(state as usize).map(step);
            if chain.time == Time::Discrete {
                chain.system.steps.items.extend(steps);
            } else {
                let away = steps.filter(|step| step.target != state);
                let exit: Rational = away.clone().map(|step| chain.weight(step)).sum();
                chain.system.steps.items.extend(away);
                chain.push_step(state, -exit);
            }
            chain.system.close_state(output);
        }
        Some(chain)
    }

    #[inline]
    pub(crate) fn weight(&self, step: Step) -> &Rational {
        &self.weights[step.label as usize]
    }

    /// Adds a step to the state that is not closed yet, unless its weight is zero.
    #[inline]
    pub(crate) fn push_step(&mut self, target: u32, weight: Rational) {
        if !weight.is_zero() {
            self.system.steps.items.push(Step { label: self.weights.intern(weight), target });
        }
    }

    /// The weight from a state into each class but `except`, in ascending order and without zeros.
    #[inline]
    pub(crate) fn flows(
        &self,
        state: u32,
        class_of: impl Fn(u32) -> u32,
        except: Option<u32>,
    ) -> Vec<(u32, Rational)> {
        let classed = self.system.steps[state].iter().map(|&step| (class_of(step.target), step));
        let mut steps: Vec<_> = classed.filter(|&(class, _)| Some(class) != except).collect();
        steps.sort_unstable();
        let flows = steps.chunk_by(|left, right| left.0 == right.0).map(|steps| {
            (steps[0].0, steps.iter().map(|&(_, step)| self.weight(step)).sum::<Rational>())
        });
        flows.filter(|(_, weight)| !weight.is_zero()).collect()
    }

    /// The probability of each other class, given that the state leaves its own. Empty if it cannot.
    #[inline]
    pub(crate) fn exits(&self, state: u32, class_of: impl Fn(u32) -> u32) -> Vec<(u32, Rational)> {
        let mut flows = self.flows(state, &class_of, Some(class_of(state)));
        let total: Rational = flows.iter().map(|(_, weight)| weight).sum();
        if total != Rational::ONE {
            flows.iter_mut().for_each(|(_, weight)| *weight /= &total);
        }
        flows
    }

    /// The steps, for a column.
    pub(crate) fn edges<E: Merge<Label = Rational, Shape = Unit>>(
        &self,
    ) -> (Edges<E>, StateColumn) {
        let mut edges = Edges::default();
        let ids: Vec<_> = self.weights.iter().map(|weight| edges.intern(weight.clone())).collect();
        for state in 0..self.system.states() as u32 {
            self.system.steps[state]
                .iter()
                .for_each(|step| edges.push_edge(ids[step.label as usize]));
            edges.close_checked_row(Unit);
        }
        (edges, super::typed::targets(&self.system))
    }
}
