//! The signature engine: rounds in which dirty states are grouped by their fingerprints.
//!
//! Each class remembers the fingerprint that its members had when they were last looked at. A state
//! is *dirty* if a successor has changed its class number since. If it still has the fingerprint of
//! its class, as it may when weights cancel, it stays with the clean ones. The others are grouped by
//! class and fingerprint, and the groups split off.

mod classes;
mod dirty;
mod groups;
mod predecessors;

use self::classes::Classes;
use self::dirty::Dirty;
use self::groups::{Change, Groups};
use crate::column::{Column, Fingerprint, Rows, Scratch, batch_size};
use crate::mix::fresh_seed;
use crate::parallel::{self, share_of};

/// How many batches a thread evaluates before their changes are grouped, while those are in cache.
const WAVE_BATCHES: usize = 16;

pub(super) struct Signatures<'a, C> {
    column: &'a C,
    cells_per_state: usize,
    batch: usize,
    seed: u64,
    mask: u64,
    classes: Classes,
    dirty: Dirty,
    /// One of each per thread.
    workers: Vec<Worker>,
    shards: Vec<Groups>,
}

/// What one thread evaluates with.
#[derive(Default)]
#[repr(align(128))]
struct Worker {
    scratch: Scratch,
    prints: Vec<u64>,
    /// For each shard, the states whose fingerprint is not that of their class.
    changes: Vec<Vec<Change>>,
    outcome: Outcome,
    visits: usize,
}

/// What a round did to some states.
#[derive(Default)]
struct Outcome {
    /// Those with a new class number.
    moved: Vec<u32>,
    /// Those that turned out to be alone in their class.
    alone: Vec<u32>,
}

impl<'a, C: Column> Signatures<'a, C> {
    /// Starts with all states, at least one, in one class. Fingerprints keep the bits of `mask`.
    pub(super) fn new(column: &'a C, states: usize, mask: u64) -> Self {
        let cells = column.size().cells;
        let threads = parallel::threads_for(cells);
        let worker = |_| Worker { changes: vec![Vec::new(); threads], ..Worker::default() };
        Self {
            column,
            cells_per_state: cells.div_ceil(states),
            batch: batch_size(states, cells),
            seed: fresh_seed(),
            mask,
            classes: Classes::new(states),
            dirty: Dirty::new(states),
            workers: (0..threads).map(worker).collect(),
            shards: (0..threads).map(|_| Groups::default()).collect(),
        }
    }

    /// One round. For each new class, in order, `born` gets the class that it left.
    pub(super) fn round(&mut self, born: impl FnMut(u32)) {
        let dirty = self.dirty.states();
        let threads =
            parallel::threads_for(dirty.len() * self.cells_per_state).min(self.workers.len());
        let (workers, shards) = (&mut self.workers[..threads], &mut self.shards[..threads]);
        shards.iter_mut().for_each(|shard| shard.clear(dirty.len() / threads));
        for wave in dirty.chunks(threads * WAVE_BATCHES * self.batch) {
            parallel::each(workers.iter_mut().enumerate(), |(index, worker)| {
                worker.changes[..threads].iter_mut().for_each(Vec::clear);
                for batch in wave[share_of(wave.len(), index, threads)].chunks(self.batch) {
                    worker.evaluate(self.column, batch, &self.classes, self.seed);
                    worker.sift(batch, &self.classes, self.mask, threads);
                }
            });
            parallel::each(shards.iter_mut().enumerate(), |(index, shard)| {
                workers.iter().for_each(|worker| shard.add(&worker.changes[index]));
            });
        }
        let changed = shards.iter().map(Groups::state_count).sum();
        self.classes.split(shards, workers, born);
        self.dirty.advance(self.column, self.batch, changed, workers);
    }

    pub(super) fn is_finished(&self) -> bool {
        self.dirty.states().is_empty()
    }

    /// How many cells and edges were read so far.
    pub(super) fn visits(&self) -> usize {
        self.dirty.visits + self.workers.iter().map(|worker| worker.visits).sum::<usize>()
    }

    pub(super) fn classes(&self) -> &[u32] {
        &self.classes.numbers
    }

    pub(super) fn into_classes(self) -> Vec<u32> {
        self.classes.numbers
    }
}

impl Worker {
    #[inline]
    fn evaluate(&mut self, column: &impl Column, batch: &[u32], classes: &Classes, seed: u64) {
        if self.prints.len() < batch.len() {
            self.prints.resize(batch.len(), 0);
        }
        let mut pass = Fingerprint::new(&classes.numbers, seed, &mut self.scratch);
        column.evaluate(Rows::of(batch), &mut pass, &mut self.prints[..batch.len()]);
        self.visits += batch.len() + pass.visits;
    }

    /// Sends each state whose fingerprint has changed to the shard of its group.
    fn sift(&mut self, batch: &[u32], classes: &Classes, mask: u64, shards: usize) {
        for (&state, &print) in batch.iter().zip(&self.prints) {
            let (print, class) = (print & mask, classes.numbers[state as usize]);
            let record = &classes.records[class as usize];
            if record.size == 1 {
                self.outcome.alone.push(state);
            } else if record.print != print {
                let change = Change { print, class, state };
                self.changes[change.shard(shards)].push(change);
            }
        }
    }
}
