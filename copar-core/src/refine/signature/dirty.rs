//! Which states the next round looks at.

use super::predecessors::Predecessors;
use super::worker::Worker;
use crate::bitset::BitSet;
use crate::parallel;

/// If more than one open state in this many has moved, nearly all are dirty, and none is marked.
const DENSE: usize = 4;

/// If more than one state in this many has moved, reading the bitmap beats sorting the list.
const BITMAP: usize = 2048;

/// How many moved states have their predecessors listed at once.
const BATCH: usize = 512;

pub(super) struct Dirty {
    states: Vec<u32>,
    /// The states that are not known to be alone in their class. No other is looked at again.
    open: BitSet,
    open_count: usize,
    state_count: usize,
    predecessors: Option<Predecessors>,
    /// How many states were looked at in vain for want of that index.
    wasted: usize,
}

impl Dirty {
    pub(super) fn new(states: usize) -> Self {
        Self {
            states: (0..states as u32).collect(),
            open: BitSet::full(states),
            open_count: states,
            state_count: states,
            predecessors: None,
            wasted: 0,
        }
    }

    #[inline]
    pub(super) fn states(&self) -> &[u32] {
        &self.states
    }

    /// Takes the outcomes of a round in which this many fingerprints `changed`.
    /// Tells whether it is time to [`adopt`](Self::adopt) an index.
    pub(super) fn advance(&mut self, changed: usize, workers: &mut [Worker]) -> bool {
        self.wasted += self.states.len() - changed;
        let moved = self.close(workers);
        let is_sparse = moved * DENSE <= self.open_count;
        self.states.clear();
        if is_sparse && self.predecessors.is_some() {
            self.mark(workers);
        } else if moved > 0 {
            self.open.list(&mut self.states);
            if is_sparse && 2 * self.wasted >= self.open_count {
                return true;
            }
        }
        workers.iter_mut().for_each(|worker| worker.outcome.moved.clear());
        false
    }

    /// Narrows the dirty states, which are all the open ones, by the new index.
    pub(super) fn adopt(&mut self, index: Predecessors, workers: &mut [Worker]) {
        (self.predecessors, self.states) = (Some(index), Vec::new());
        self.mark(workers);
        workers.iter_mut().for_each(|worker| worker.outcome.moved.clear());
    }

    /// Closes the states that are alone, and counts those that moved.
    #[inline]
    fn close(&mut self, workers: &mut [Worker]) -> usize {
        for worker in &mut *workers {
            self.open_count -= worker.outcome.alone.len();
            worker.outcome.alone.drain(..).for_each(|state| self.open.remove(state));
        }
        workers.iter().map(|worker| worker.outcome.moved.len()).sum()
    }

    /// Lists the open predecessors of the states that moved.
    fn mark(&mut self, workers: &mut [Worker]) {
        let Self { states, open, predecessors: Some(predecessors), .. } = self else { return };
        let moved: usize = workers.iter().map(|worker| worker.outcome.moved.len()).sum();
        if moved * BITMAP < self.state_count {
            for Worker { outcome, scratch, visits, .. } in &mut *workers {
                *visits += predecessors.list(&outcome.moved, states, scratch);
            }
            let marked = &mut workers[0].marked;
            states.retain(|&state| open.contains(state) && marked.insert(state));
            states.iter().for_each(|&state| marked.remove(state));
            return states.sort_unstable();
        }
        parallel::each(workers, |_, Worker { outcome, marked, scratch, visits, .. }| {
            let mut sources = scratch.indices.take(0);
            for moved in outcome.moved.chunks(BATCH) {
                sources.clear();
                *visits += predecessors.list(moved, &mut sources, scratch);
                sources.iter().for_each(|&source| _ = marked.insert(source));
            }
            scratch.indices.give(sources);
        });
        if let [first, others @ ..] = workers {
            others.iter_mut().for_each(|other| first.marked.absorb(&mut other.marked));
            first.marked.drain(open, states);
        }
    }
}
