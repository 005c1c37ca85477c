//! 64-bit fingerprints of values up to a partition, without sorting or allocating.
//!
//! Equal values always get equal fingerprints, across batches and threads. Unequal values share
//! one only by chance, which the exact check then finds.

use std::hash::BuildHasher;

use super::edges::Route;
use super::merger::Merger;
use super::rows::cut;
use super::{Batch, Edges, Ids, Pass, Rows, Scratch};
use crate::Merge;
use crate::mix::{pair, scramble};
use crate::weight::residue::PRIME;

pub(crate) struct Fingerprint<'a> {
    classes: &'a [u32],
    seed: u64,
    scratch: &'a mut Scratch,
    /// How many cells the pass has read.
    pub(crate) visits: usize,
}

impl<'a> Fingerprint<'a> {
    #[inline]
    pub(crate) fn new(classes: &'a [u32], seed: u64, scratch: &'a mut Scratch) -> Self {
        Self { classes, seed, scratch, visits: 0 }
    }

    /// The sum of the hashes of the distinct items.
    fn sets(&mut self, batch: Batch<'_>, out: &mut [u64]) {
        for (out, items) in out.iter_mut().zip(cut(batch.items, batch.lengths)) {
            let mut finder = self.scratch.repeats.finder(items.len());
            *out = (0..).zip(items).fold(0, |sum: u64, (position, &item)| {
                let is_first = finder.first_word(items, position) == position;
                sum.wrapping_add(scramble(item, self.seed) * u64::from(is_first))
            });
        }
    }

    /// Σ weight · hash(item) in the prime field, where merging and cancelling change nothing.
    fn linear(&mut self, labels: &Ids, weights: &[u64], batch: Batch<'_>, out: &mut [u64]) {
        // Running sums over the whole batch, of which each row takes a difference: no loop per row.
        let mut buffer = self.scratch.words.take(batch.items.len() + 1);
        let sums = &mut buffer[..=batch.items.len()];
        sums[0] = 0;
        labels.gather(batch.edges, &mut sums[1..], |label| weights[label as usize]);
        let mut sum = 0;
        for (entry, &item) in sums[1..].iter_mut().zip(&*batch.items) {
            let product = u128::from(*entry) * u128::from(scramble(item, self.seed) >> 3);
            sum = fold(sum + (product as u64 & PRIME) + (product >> 61) as u64);
            *entry = sum;
        }
        let mut start = 0;
        for (out, &length) in out.iter_mut().zip(batch.lengths) {
            let end = start + length as usize;
            let difference = fold(sums[end] + 2 * PRIME - sums[start]);
            *out = difference.min(difference.wrapping_sub(PRIME));
            start = end;
        }
        self.scratch.words.give(buffer);
    }

    /// The sum of the hashes of the edges that are left after `merge`.
    fn merged<E: Merge>(&mut self, edges: &Edges<E>, batch: Batch<'_>, out: &mut [u64]) {
        let (table, seed) = (&edges.labels.table, self.seed);
        let mut labels = self.scratch.indices.take(batch.items.len());
        edges.labels.ids.gather(batch.edges, &mut labels[..batch.items.len()], |label| label);
        let mut merger = Merger::<E>::new(table);
        let mut novel = Vec::new();
        let rows = cut(batch.items, batch.lengths).zip(cut(&labels, batch.lengths));
        for (out, (items, labels)) in out.iter_mut().zip(rows) {
            let hash = |position: usize, label| scramble(pair(items[position], label, seed), seed);
            let mut sum = 0_u64;
            merger.merge_row(
                (items, labels),
                false,
                &mut self.scratch.repeats,
                |position, label| {
                    if (label as usize) < table.len() {
                        sum = sum.wrapping_add(hash(position, u64::from(label)));
                    } else {
                        novel.push((position, label));
                    }
                },
            );
            // The number of a label outside the table differs between batches; its hash does not.
            let hasher = foldhash::fast::FixedState::with_seed(seed);
            *out = novel.drain(..).fold(sum, |sum, (position, label)| {
                sum.wrapping_add(hash(position, hasher.hash_one(merger.label(label))))
            });
        }
        self.scratch.indices.give(labels);
    }
}

/// A number that is congruent modulo the prime, and at most 7 above it.
#[inline]
fn fold(number: u64) -> u64 {
    (number & PRIME) + (number >> 61)
}

impl Pass for Fingerprint<'_> {
    #[inline]
    fn scratch(&mut self) -> &mut Scratch {
        self.scratch
    }

    #[inline]
    fn states(&mut self, states: &[u32], rows: Rows<'_>, out: &mut [u64]) {
        self.visits += out.len();
        let classes = self.classes;
        rows.gather(states, out, |state| u64::from(classes[state as usize]));
    }

    #[inline]
    fn constants(&mut self, ids: &Ids, rows: Rows<'_>, out: &mut [u64]) {
        self.visits += out.len();
        ids.words(rows, out);
    }

    #[inline]
    fn pair(&mut self, left: &mut [u64], right: &mut [u64]) {
        left.iter_mut().zip(right).for_each(|(left, right)| *left = pair(*left, *right, self.seed));
    }

    fn sequences(&mut self, items: &mut [u64], arity: usize, out: &mut [u64]) {
        for (out, items) in out.iter_mut().zip(items.chunks_exact(arity)) {
            *out = items[1..].iter().fold(items[0], |hash, &item| pair(hash, item, self.seed));
        }
    }

    #[inline]
    fn collections<E: Merge>(&mut self, edges: &Edges<E>, batch: Batch<'_>, out: &mut [u64]) {
        self.visits += out.len();
        match edges.route() {
            Route::Set => self.sets(batch, out),
            Route::Linear(weights) => self.linear(&edges.labels.ids, weights, batch, out),
            Route::General => self.merged(edges, batch, out),
        }
    }
}
