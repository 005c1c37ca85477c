//! Which states the next round looks at.

use super::extend_if;
use super::worker::Worker;
use crate::bitset::BitSet;
use crate::column::{Column, Successors};
use crate::parallel::{self, share_of};
use crate::refine::predecessors::{BATCH, BITMAP, Predecessors};

/// If more than one open state in this many has moved, nearly all are dirty, and none is marked.
const DENSE: usize = 4;

/// The index costs several scans of the edges, and many systems end after this many sparse rounds.
const SCANS: usize = 2;

/// How to find the dirty states among the open ones, while there is no index.
#[derive(PartialEq)]
pub(super) enum Search {
    Scan,
    Index,
}

pub(super) struct Dirty {
    states: Vec<u32>,
    /// The states that are not known to be alone in their class. No other is looked at again.
    open: BitSet,
    open_count: usize,
    state_count: usize,
    pub(super) predecessors: Option<Predecessors>,
    scans: usize,
}

impl Dirty {
    pub(super) fn new(states: usize, index: Option<(Predecessors, Vec<u32>)>) -> Self {
        let (predecessors, dirty) = index.unzip();
        Self {
            states: dirty.unwrap_or_else(|| (0..states as u32).collect()),
            open: BitSet::full(states),
            open_count: states,
            state_count: states,
            predecessors,
            scans: 0,
        }
    }

    #[inline]
    pub(super) fn states(&self) -> &[u32] {
        &self.states
    }

    /// Takes the outcomes of a round. If few states have moved and there is no index, all open
    /// states count as dirty until the [`search`](Self::search) that this asks for.
    pub(super) fn advance(&mut self, workers: &mut [Worker]) -> Option<Search> {
        let moved = self.close(workers);
        let is_sparse = moved * DENSE <= self.open_count;
        self.states.clear();
        if is_sparse && self.predecessors.is_some() {
            self.mark(workers);
        } else if moved > 0 {
            self.open.list(&mut self.states);
            if is_sparse {
                return Some(if self.scans < SCANS { Search::Scan } else { Search::Index });
            }
        }
        forget_moves(workers);
        None
    }

    /// Narrows the dirty states down to those with an edge to one that has moved.
    pub(super) fn search(
        &mut self,
        how: Search,
        column: &impl Column,
        batch: usize,
        workers: &mut [Worker],
    ) {
        if how == Search::Index {
            let index = Predecessors::new(column, &self.states, self.state_count, batch);
            (self.predecessors, self.states) = (Some(index), Vec::new());
            self.mark(workers);
        } else {
            let (open, moved, threads) = (&self.states, self.moved_set(workers), workers.len());
            parallel::each(workers, |index, worker| {
                let (mut successors, mut found) = (Successors::default(), Vec::new());
                for states in open[share_of(open.len(), index, threads)].chunks(batch) {
                    mark_edges_into(&moved, successors.of(column, states), &mut found, worker);
                }
            });
            self.scans += 1;
            self.states.clear();
            self.list_marked(workers);
        }
        forget_moves(workers);
    }

    fn moved_set(&self, workers: &[Worker]) -> BitSet {
        let mut set = BitSet::empty(self.state_count);
        workers
            .iter()
            .flat_map(|worker| &worker.outcome.moved)
            .for_each(|&state| _ = set.insert(state));
        set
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
        self.list_marked(workers);
    }

    fn list_marked(&mut self, workers: &mut [Worker]) {
        if let [first, others @ ..] = workers {
            others.iter_mut().for_each(|other| first.marked.absorb(&mut other.marked));
            first.marked.drain(&self.open, &mut self.states);
        }
    }
}

fn mark_edges_into(
    moved: &BitSet,
    (sources, targets): (&[u32], &[u32]),
    found: &mut Vec<u32>,
    worker: &mut Worker,
) {
    found.clear();
    extend_if(
        found,
        sources.iter().zip(targets).map(|(&source, &target)| (source, moved.contains(target))),
    );
    found.iter().for_each(|&source| _ = worker.marked.insert(source));
    worker.visits += targets.len();
}

fn forget_moves(workers: &mut [Worker]) {
    workers.iter_mut().for_each(|worker| worker.outcome.moved.clear());
}
