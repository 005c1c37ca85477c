//! Which states the next round looks at.

use super::Worker;
use super::predecessors::Predecessors;
use crate::bitset::BitSet;
use crate::column::Column;

/// Building the index of predecessors costs about as much as this many rounds over all states.
const INDEX_ROUNDS: usize = 2;

/// If more than one open state in this many has moved, nearly all are dirty, and none is marked.
const DENSE: usize = 4;

/// If more than one state in this many is dirty, reading the bitmap beats sorting the list.
const BITMAP: usize = 1024;

pub(super) struct Dirty {
    states: Vec<u32>,
    /// The states that are not known to be alone in their class. No other is looked at again.
    open: BitSet,
    open_count: usize,
    state_count: usize,
    /// Empty between rounds.
    marked: BitSet,
    predecessors: Option<Predecessors>,
    /// How many states were looked at in vain for want of that index.
    wasted: usize,
    pub(super) visits: usize,
}

impl Dirty {
    pub(super) fn new(states: usize) -> Self {
        Self {
            states: (0..states as u32).collect(),
            open: BitSet::full(states),
            open_count: states,
            state_count: states,
            marked: BitSet::empty(states),
            predecessors: None,
            wasted: 0,
            visits: 0,
        }
    }

    #[inline]
    pub(super) fn states(&self) -> &[u32] {
        &self.states
    }

    /// Takes the outcomes of a round in which this many fingerprints `changed`.
    pub(super) fn advance(
        &mut self,
        column: &impl Column,
        batch: usize,
        changed: usize,
        workers: &mut [Worker],
    ) {
        self.wasted += self.states.len() - changed;
        let moved = self.close(workers);
        let is_sparse = moved * DENSE <= self.open_count;
        if moved == 0 {
            self.states.clear();
        } else if is_sparse && self.predecessors.is_some() {
            self.mark(workers);
        } else {
            self.list_open();
            if is_sparse && self.wasted >= INDEX_ROUNDS * self.open_count {
                self.predecessors =
                    Some(Predecessors::new(column, &self.states, self.state_count, batch));
                self.mark(workers);
            }
        }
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

    fn list_open(&mut self) {
        self.states.clear();
        self.open.list(&mut self.states);
    }

    /// Lists the open predecessors of the states that moved.
    fn mark(&mut self, workers: &[Worker]) {
        let Self { states, open, marked, predecessors: Some(predecessors), .. } = self else {
            return;
        };
        states.clear();
        for &state in workers.iter().flat_map(|worker| &worker.outcome.moved) {
            let sources = predecessors.of(state);
            self.visits += sources.len();
            states.extend(
                sources.iter().filter(|&&source| open.contains(source) && marked.insert(source)),
            );
        }
        if states.len() * BITMAP > self.state_count {
            states.clear();
            return marked.drain(states);
        }
        states.iter().for_each(|&state| marked.remove(state));
        states.sort_unstable();
    }
}
