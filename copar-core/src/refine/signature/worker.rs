//! What one thread does in a round: fingerprint some states, and keep those that have changed.

use super::extend_if;
use super::groups::{Change, Record};
use crate::bitset::BitSet;
use crate::column::{Column, Fingerprint, Rows, Scratch};

#[derive(Default)]
#[repr(align(128))]
pub(super) struct Worker {
    seed: u64,
    mask: u64,
    fingerprints: Vec<u64>,
    /// The first `changed` are the states of this wave whose fingerprint is not that of their class.
    changes: Vec<Change>,
    changed: usize,
    pub(super) scratch: Scratch,
    pub(super) outcome: Outcome,
    /// Empty between rounds.
    pub(super) marked: BitSet,
    pub(super) visits: usize,
}

/// What a round did to some states.
#[derive(Default)]
pub(super) struct Outcome {
    /// Those with a new class number.
    pub(super) moved: Vec<u32>,
    /// Those that turned out to be alone in their class.
    pub(super) alone: Vec<u32>,
}

impl Worker {
    /// Fingerprints keep the bits of `mask`.
    pub(super) fn new(states: usize, seed: u64, mask: u64) -> Self {
        Self { seed, mask, marked: BitSet::empty(states), ..Self::default() }
    }

    #[inline]
    pub(super) fn evaluate(
        &mut self,
        column: &impl Column,
        states: &[u32],
        numbers: &[u32],
        records: &[Record],
    ) {
        if self.fingerprints.len() < states.len() {
            self.fingerprints.resize(states.len(), 0);
        }
        let mut pass = Fingerprint::new(numbers, self.seed, &mut self.scratch);
        column.evaluate(Rows::of(states), &mut pass, &mut self.fingerprints[..states.len()]);
        self.visits += states.len() + pass.visits;
        self.sift(states, numbers, records);
    }

    /// Keeps the states whose fingerprint has changed. No branch waits for a record.
    fn sift(&mut self, states: &[u32], numbers: &[u32], records: &[Record]) {
        let Self { changes, changed, outcome, .. } = self;
        if changes.len() < *changed + states.len() {
            changes.resize(*changed + states.len(), Change::default());
        }
        let mask = self.mask;
        let (out, mut count, mut any_alone) = (&mut changes[*changed..], 0, false);
        for (&state, &fingerprint) in states.iter().zip(&self.fingerprints) {
            let (fingerprint, class) = (fingerprint & mask, numbers[state as usize]);
            let record = &records[class as usize];
            out[count] = Change { fingerprint, class, state };
            count += usize::from((record.fingerprint != fingerprint) & (record.size > 1));
            any_alone |= record.size == 1;
        }
        *changed += count;
        if any_alone {
            let is_alone = |state: u32| records[numbers[state as usize] as usize].size == 1;
            extend_if(&mut outcome.alone, states.iter().map(|&state| (state, is_alone(state))));
        }
    }

    pub(super) fn changes(&self) -> &[Change] {
        &self.changes[..self.changed]
    }

    pub(super) fn forget_changes(&mut self) {
        self.changed = 0;
    }

    /// Frees the memory that large rounds needed.
    pub(super) fn shrink(&mut self) {
        self.outcome.moved.shrink_to_fit();
        self.outcome.alone.shrink_to_fit();
    }
}
