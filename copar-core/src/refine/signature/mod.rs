//! The signature engine: rounds in which dirty states are grouped by their fingerprints.
//!
//! Each class remembers the fingerprint that its members had when they were last looked at. A state
//! is *dirty* if a successor has changed its class number since. If it still has the fingerprint of
//! its class, as it may when weights cancel, it stays with the clean ones. The others are grouped by
//! class and fingerprint, and the groups split off.

mod classes;
mod dirty;
mod groups;
mod worker;

use self::classes::Classes;
use self::dirty::{Dirty, Search};
pub(super) use self::groups::Groups;
use self::worker::Worker;
use super::options::Handicap;
use super::predecessors::Predecessors;
use super::{Partition, Subject};
use crate::Error;
use crate::column::Column;
use crate::mix::fresh_seed;
use crate::parallel::{self, share_of};
use crate::watch::Pulse;

/// How many batches a thread evaluates before their changes are grouped, while those are in cache.
const WAVE_BATCHES: usize = 16;

const FEW_ROUNDS: usize = 4;
const LARGE_CLASS: usize = 64;

/// All but [`Self::run`] is the same code for every functor.
pub(super) struct SignatureEngine {
    cells_per_state: usize,
    batch: usize,
    /// How many threads this round uses.
    threads: usize,
    rounds: usize,
    pub(super) stops_if_crawling: bool,
    handicap: Handicap,
    classes: Classes,
    dirty: Dirty,
    /// One of each per thread.
    workers: Vec<Worker>,
    shards: Vec<Groups>,
}

impl SignatureEngine {
    /// Starts from a partition of at least one state. With an index come the states that are dirty,
    /// each of which must differ from the others of its class that are not.
    pub(super) fn new(
        coarse: Partition,
        subject: Subject<'_>,
        handicap: Handicap,
        index: Option<(Predecessors, Vec<u32>)>,
    ) -> Self {
        let Subject { states, cells, batch, cells_per_state, .. } = subject;
        let (threads, seed) = (parallel::threads_for(cells), fresh_seed());
        Self {
            cells_per_state,
            batch,
            threads,
            rounds: 0,
            stops_if_crawling: false,
            handicap,
            classes: Classes::new(coarse.map.classes, coarse.firsts.len()),
            dirty: Dirty::new(states, index),
            workers: (0..threads)
                .map(|_| Worker::new(states, seed, handicap.fingerprint_mask))
                .collect(),
            shards: (0..threads).map(|_| Groups::default()).collect(),
        }
    }

    /// Refines until no state is dirty, or a `budget` of visits is spent.
    pub(super) fn run(
        &mut self,
        column: &impl Column,
        budget: usize,
        mut pulse: Pulse<'_>,
    ) -> Result<(), Error> {
        while self.begin_round(budget) {
            let mut done = 0;
            while done < self.dirty.states().len() {
                let Self { batch, threads, classes, dirty, workers, .. } = self;
                let rest = &dirty.states()[done..];
                let wave = &rest[..rest.len().min(*threads * WAVE_BATCHES * *batch)];
                parallel::each(&mut workers[..*threads], |index, worker| {
                    for states in wave[share_of(wave.len(), index, *threads)].chunks(*batch) {
                        worker.evaluate(column, states, &classes.numbers, &classes.records);
                    }
                });
                done += wave.len();
                pulse.beat(wave.len() * self.cells_per_state, self.classes.records.len())?;
                self.group_changes();
            }
            if let Some(how) = self.split_classes() {
                self.dirty.search(how, column, self.batch, &mut self.workers);
            }
        }
        Ok(())
    }

    fn begin_round(&mut self, budget: usize) -> bool {
        if self.is_finished()
            || self.is_crawling()
            || self.rounds == self.handicap.rounds
            || self.visits() > budget
        {
            return false;
        }
        let dirty = self.dirty.states().len();
        self.rounds += 1;
        self.threads = parallel::threads_for_step(dirty * self.cells_per_state / 2, usize::MAX)
            .min(self.workers.len());
        self.shards[..self.threads].iter_mut().for_each(|shard| shard.clear(dirty));
        true
    }

    fn group_changes(&mut self) {
        let (threads, workers) = (self.threads, &mut self.workers[..self.threads]);
        parallel::each(&mut self.shards[..threads], |index, shard| {
            workers.iter().for_each(|worker| shard.add_share(worker.changes(), index, threads));
        });
        workers.iter_mut().for_each(Worker::forget_changes);
    }

    /// Ends a round, and tells whether the next dirty states need a search.
    fn split_classes(&mut self) -> Option<Search> {
        let (workers, shards) =
            (&mut self.workers[..self.threads], &mut self.shards[..self.threads]);

        self.classes.split(shards, workers);
        let search = self.dirty.advance(workers);
        if search == Some(Search::Index) {
            // The rounds get small from here on, and the index takes the place of their buffers.
            self.shards.fill_with(Groups::default);
            self.workers.iter_mut().for_each(Worker::shrink);
        }
        search
    }

    /// Whether, after a few rounds, most states are still dirty and the classes are still few.
    pub(super) fn is_crawling(&self) -> bool {
        let states = self.classes.numbers.len();
        let is_slow = 2 * self.dirty.states().len() > states
            && self.classes.records.len() * LARGE_CLASS < states;
        self.stops_if_crawling && self.rounds == FEW_ROUNDS && is_slow
    }

    pub(super) fn is_finished(&self) -> bool {
        self.dirty.states().is_empty()
    }

    /// How many cells and edges were read so far.
    pub(super) fn visits(&self) -> usize {
        self.workers.iter().map(|worker| worker.visits).sum()
    }

    /// The classes, and the index if there is one.
    pub(super) fn into_parts(self) -> (Vec<u32>, Option<Predecessors>) {
        (self.classes.numbers, self.dirty.predecessors)
    }
}

/// Appends the items that come with `true`, without a branch that could be mispredicted.
#[inline]
pub(super) fn extend_if<T: Copy + Default>(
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
