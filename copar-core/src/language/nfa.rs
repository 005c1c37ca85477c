//! An automaton as arrays, and the ways to shrink it that keep its languages.

use super::outputs::NEUTRAL;
use crate::bitset::BitSet;
use crate::silent::{Variant, classify};
use crate::transitions::{Step, Transitions, reach};
use crate::watch::Pulse;
use crate::{Error, Options};

/// Its outputs are numbers in an algebra.
pub(super) struct Nfa {
    pub(super) system: Transitions,
    /// The sets of states whose languages are asked about.
    pub(super) starts: Vec<Vec<u32>>,
}

/// The states that reach an output other than the neutral one.
#[inline]
pub(super) fn live(system: &Transitions) -> BitSet {
    let mut states: Vec<_> =
        (0..system.states() as u32).filter(|&it| system.outputs[it as usize] != NEUTRAL).collect();
    if states.len() == system.states() {
        return BitSet::full(system.states());
    }
    let (sources, mut live) = (system.sources(|_| true), BitSet::empty(system.states()));
    reach(&mut states, &mut live, |state| sources[state].iter().copied());
    live
}

/// Some states in this order, with their steps that pass a test, sorted. Also gives their new numbers.
#[inline]
pub(super) fn restrict(
    system: &Transitions,
    kept: &[u32],
    is_kept: impl Fn(Step) -> bool,
) -> (Transitions, Vec<u32>) {
    let mut numbers = vec![0; system.states()];
    (0..).zip(kept).for_each(|(new, &old)| numbers[old as usize] = new);
    let (mut new, mut row) = (Transitions::new(system.labels), Vec::new());
    for &state in kept {
        row.extend(
            system.steps[state]
                .iter()
                .filter(|&&step| is_kept(step))
                .map(|step| step.renamed(&numbers)),
        );
        new.push_state(system.outputs[state as usize], &mut row);
    }
    (new, numbers)
}

impl Nfa {
    /// Keeps the live states that a start reaches, in the order of a breadth-first search.
    #[inline]
    pub(super) fn trimmed(self) -> Self {
        let Self { system, mut starts } = self;
        let live = live(&system);
        starts.iter_mut().for_each(|start| start.retain(|&state| live.contains(state)));
        let mut kept = starts.concat();
        reach(&mut kept, &mut BitSet::empty(system.states()), |state| {
            system.steps[state].iter().map(|step| step.target).filter(|&it| live.contains(it))
        });
        let (system, numbers) = restrict(&system, &kept, |step| live.contains(step.target));
        Self { system, starts }.renamed(&numbers)
    }

    /// The quotient under branching bisimilarity, which without ε is the strong one.
    #[inline]
    pub(super) fn merged(self, options: &Options, pulse: Pulse<'_>) -> Result<Self, Error> {
        let variant = Variant { is_weak: false, keeps_divergence: false };
        let classified = classify(self.system, variant, options, pulse)?;
        Ok(Self { system: classified.quotient, starts: self.starts }.renamed(&classified.states))
    }

    #[inline]
    fn renamed(mut self, numbers: &[u32]) -> Self {
        self.starts.iter_mut().flatten().for_each(|state| *state = numbers[*state as usize]);
        self
    }
}
