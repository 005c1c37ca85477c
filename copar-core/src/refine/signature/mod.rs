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
use crate::bitset::BitSet;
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
    /// The first `changed` are the states of this wave whose fingerprint is not that of their class.
    changes: Vec<Change>,
    changed: usize,
    outcome: Outcome,
    /// Empty between rounds.
    marked: BitSet,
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
        let worker = |_| Worker { marked: BitSet::empty(states), ..Worker::default() };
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
    pub(super) fn round(&mut self, mut born: impl FnMut(u32)) {
        let dirty = self.dirty.states();
        let threads =
            parallel::threads_for(dirty.len() * self.cells_per_state).min(self.workers.len());
        let (workers, shards) = (&mut self.workers[..threads], &mut self.shards[..threads]);
        shards.iter_mut().for_each(|shard| shard.clear(dirty.len() / threads));
        for wave in dirty.chunks(threads * WAVE_BATCHES * self.batch) {
            parallel::each(workers.iter_mut().enumerate(), |(index, worker)| {
                worker.changed = 0;
                for batch in wave[share_of(wave.len(), index, threads)].chunks(self.batch) {
                    worker.evaluate(self.column, batch, &self.classes, self.seed);
                    worker.sift(batch, &self.classes, self.mask);
                }
            });
            parallel::each(shards.iter_mut().enumerate(), |(index, shard)| {
                workers.iter().for_each(|worker| shard.add_share(worker.changes(), index, threads));
            });
        }
        let changed = shards.iter().map(Groups::state_count).sum();
        self.classes.split(shards, workers, &mut born);
        if self.dirty.advance(changed, workers) {
            // The rounds get small from here on, and the index takes the place of their buffers.
            self.shards.iter_mut().for_each(Groups::release);
            self.dirty.build_index(self.column, self.batch, &mut self.workers);
        }
    }

    pub(super) fn is_finished(&self) -> bool {
        self.dirty.states().is_empty()
    }

    /// How many cells and edges were read so far.
    pub(super) fn visits(&self) -> usize {
        self.workers.iter().map(|worker| worker.visits).sum()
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

    /// Keeps the states whose fingerprint has changed. No branch waits for a record.
    fn sift(&mut self, batch: &[u32], classes: &Classes, mask: u64) {
        let Self { changes, changed, outcome, .. } = self;
        if changes.len() < *changed + batch.len() {
            changes.resize(*changed + batch.len(), Change::default());
        }
        let (numbers, records) = (&classes.numbers[..], &classes.records[..]);
        let (out, mut count, mut any_alone) = (&mut changes[*changed..], 0, false);
        for (&state, &print) in batch.iter().zip(&self.prints) {
            let (print, class) = (print & mask, numbers[state as usize]);
            let record = &records[class as usize];
            out[count] = Change { print, class, state };
            count += usize::from((record.print != print) & (record.size > 1));
            any_alone |= record.size == 1;
        }
        *changed += count;
        if any_alone {
            let is_alone = |&state: &u32| records[numbers[state as usize] as usize].size == 1;
            extend_if(&mut outcome.alone, batch.iter().map(|state| (*state, is_alone(state))));
        }
    }

    fn changes(&self) -> &[Change] {
        &self.changes[..self.changed]
    }
}

/// Appends the items that come with `true`, without a branch that could be mispredicted.
#[inline]
fn extend_if<T: Copy + Default>(
    list: &mut Vec<T>,
    items: impl ExactSizeIterator<Item = (T, bool)>,
) {
    let start = list.len();
    if items.len() <= 4 {
        return list.extend(items.filter_map(|(item, is_kept)| is_kept.then_some(item)));
    }
    list.resize(start + items.len(), T::default());
    let (out, mut count) = (&mut list[start..], 0);
    for (item, is_kept) in items {
        out[count] = item;
        count += usize::from(is_kept);
    }
    list.truncate(start + count);
}
