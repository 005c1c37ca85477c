//! 64-bit fingerprints of values up to a partition, without sorting or allocating.
//!
//! Equal values always get equal fingerprints, across batches and threads. Unequal values share
//! one only by chance, which the exact check then finds.

use std::hash::BuildHasher;

use super::merger::Merger;
use crate::Merge;
use crate::column::storage::column::{Batch, Pass};
use crate::column::storage::edges::{Edges, Route};
use crate::column::storage::ids::Ids;
use crate::column::storage::rows::{Rows, combine_runs, cut};
use crate::column::storage::scratch::Scratch;
use crate::mix::{pair, scramble, widen};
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
        let seed = self.seed;
        let longest = batch.lengths.iter().copied().max().unwrap_or(0);
        let mut finder = self.scratch.repeats.finder_for_lists(longest as usize, batch.items.len());
        for (out, items) in out.iter_mut().zip(cut(batch.items, batch.lengths)) {
            *out = match *items {
                [only] => scramble(only, seed),
                _ => finder.sum_distinct(items, |item| scramble(item, seed)),
            };
        }
    }

    /// Σ weight · hash(item) in the prime field, where merging and cancelling change nothing.
    fn linear(&mut self, labels: &Ids, weights: &[u64], batch: Batch<'_>, out: &mut [u64]) {
        // Running sums over the whole batch, of which each row takes a difference: no loop per row.
        let mut buffer = self.scratch.words.take(batch.items.len() + 1);
        let sums = &mut buffer[..=batch.items.len()];
        sums[0] = 0;
        labels.gather(batch.edges, &mut sums[1..], |label| weights[label as usize]);
        let (mut sum, seed) = (0, self.seed);
        for (entry, &item) in sums[1..].iter_mut().zip(&*batch.items) {
            // With a factor of 8, the halves of the product are its parts above and below 2^61.
            let product = u128::from(*entry) * u128::from(scramble(item, seed) & !7);
            sum = fold(sum + (product as u64 >> 3) + (product >> 64) as u64);
            *entry = sum;
        }
        let (mut end, mut before) = (0, 0);
        for (out, &length) in out.iter_mut().zip(batch.lengths) {
            end += length as usize;
            let difference = fold(sums[end] + 2 * PRIME - before);
            *out = difference.min(difference.wrapping_sub(PRIME));
            before = sums[end];
        }
        self.scratch.words.give(buffer);
    }

    /// The sum of the hashes of the edges that are left after `merge`.
    fn merged<E: Merge>(&mut self, edges: &Edges<E>, batch: Batch<'_>, out: &mut [u64]) {
        let (table, seed) = (&edges.labels.table, self.seed);
        let mut labels = self.scratch.indices.take(batch.items.len());
        edges.labels.ids.copy(batch.edges, &mut labels[..batch.items.len()]);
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

    fn states(&mut self, states: &[u32], rows: Rows<'_>, out: &mut [u64]) {
        self.visits += out.len();
        let classes = self.classes;
        rows.gather(states, out, |state| widen(classes[state as usize]));
    }

    fn constants(&mut self, ids: &Ids, rows: Rows<'_>, out: &mut [u64]) {
        self.visits += out.len();
        ids.gather(rows, out, widen);
    }

    fn pair(&mut self, left: &mut [u64], right: &mut [u64]) {
        let seed = self.seed;
        left.iter_mut().zip(right).for_each(|(left, right)| *left = pair(*left, *right, seed));
    }

    fn sequences(&mut self, items: &mut [u64], arity: usize, out: &mut [u64]) {
        let seed = self.seed;
        combine_runs(items, arity, out, |run| {
            run[1..].iter().fold(run[0], |hash, &item| pair(hash, item, seed))
        });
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
