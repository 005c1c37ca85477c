//! Exact codes of values up to a partition.
//!
//! Within one call of `evaluate`, two rows get the same code if and only if their values are equal.
//! Codes are packed side by side while they fit in a word, and renumbered when they do not.

use super::merger::Merger;
use super::sorted_rows::SortedRows;
use crate::Merge;
use crate::column::storage::column::{Batch, Pass};
use crate::column::storage::edges::{Edges, Route};
use crate::column::storage::ids::Ids;
use crate::column::storage::rows::{Rows, combine_runs};
use crate::column::storage::scratch::Scratch;

pub(crate) struct Exact<'a> {
    /// The class of each state; without it, every state is its own class.
    classes: Option<&'a [u32]>,
    scratch: &'a mut Scratch,
}

/// How many bits the widest of the codes takes.
#[inline]
fn width(codes: &[u64]) -> u32 {
    u64::BITS - codes.iter().fold(0, |all, code| all | code).leading_zeros()
}

impl<'a> Exact<'a> {
    #[inline]
    pub(crate) fn new(classes: &'a [u32], scratch: &'a mut Scratch) -> Self {
        Self { classes: Some(classes), scratch }
    }

    #[inline]
    pub(crate) fn of_states(scratch: &'a mut Scratch) -> Self {
        Self { classes: None, scratch }
    }

    #[inline]
    pub(crate) fn up_to(classes: Option<&'a [u32]>, scratch: &'a mut Scratch) -> Self {
        Self { classes, scratch }
    }

    /// Replaces each code by the first position at which it stands.
    pub(crate) fn renumber(&mut self, codes: &mut [u64]) {
        let mut firsts = self.scratch.indices.take(codes.len());
        self.scratch.repeats.firsts(codes, &mut firsts);
        codes.iter_mut().zip(&firsts).for_each(|(code, &first)| *code = u64::from(first));
        self.scratch.indices.give(firsts);
    }

    /// Makes the codes fit in this many bits, at least 31.
    fn narrow(&mut self, codes: &mut [u64], bits: u32) {
        if width(codes) > bits {
            self.renumber(codes);
        }
    }

    fn lists(&mut self, Batch { items, lengths, .. }: Batch<'_>, out: &mut [u64]) {
        let (mut starts, mut end) = (self.scratch.indices.take(lengths.len()), 0);
        for (start, length) in starts.iter_mut().zip(lengths) {
            (*start, end) = (end, end + length);
        }
        let list = |row: usize| &items[starts[row] as usize..][..lengths[row] as usize];
        self.scratch.repeats.first_lists(list, out);
        self.scratch.indices.give(starts);
    }

    fn sets(&mut self, batch: Batch<'_>, out: &mut [u64]) {
        self.narrow(batch.items, 63);
        let mut sorted = SortedRows::new(batch.items, batch.lengths, out, self.scratch);
        sorted.dedup();
        sorted.finish(out, self.scratch);
    }

    /// Sorts edges that have their item in the high half of a word, and their label in the low half.
    fn labelled(&mut self, labels: &Ids, batch: Batch<'_>, out: &mut [u64]) -> SortedRows {
        self.narrow(batch.items, 31);
        let mut words = self.scratch.words.take(batch.items.len());
        labels.words(batch.edges, &mut words[..batch.items.len()]);
        batch.items.iter_mut().zip(&words).for_each(|(item, label)| *item = *item << 32 | label);
        self.scratch.words.give(words);
        SortedRows::new(batch.items, batch.lengths, out, self.scratch)
    }
}

impl Pass for Exact<'_> {
    #[inline]
    fn scratch(&mut self) -> &mut Scratch {
        self.scratch
    }

    fn states(&mut self, states: &[u32], rows: Rows<'_>, out: &mut [u64]) {
        match self.classes {
            Some(classes) => rows.gather(states, out, |state| u64::from(classes[state as usize])),
            None => rows.gather(states, out, u64::from),
        }
    }

    fn constants(&mut self, ids: &Ids, rows: Rows<'_>, out: &mut [u64]) {
        ids.words(rows, out);
    }

    fn pair(&mut self, left: &mut [u64], right: &mut [u64]) {
        let mut shift = width(right);
        if width(left) + shift > 64 {
            self.narrow(left, 31);
            self.narrow(right, 64 - width(left));
            shift = width(right);
        }
        left.iter_mut()
            .zip(right)
            .for_each(|(left, right)| *left = left.unbounded_shl(shift) | *right);
    }

    fn sequences(&mut self, items: &mut [u64], arity: usize, out: &mut [u64]) {
        let shift = width(items);
        if shift as usize * arity > 64 {
            return self.scratch.repeats.first_lists(|row| &items[row * arity..][..arity], out);
        }
        combine_runs(items, arity, out, |run| {
            run[1..].iter().fold(run[0], |code, item| code << shift | item)
        });
    }

    fn collections<E: Merge>(&mut self, edges: &Edges<E>, batch: Batch<'_>, out: &mut [u64]) {
        if E::IS_SEQUENCE {
            return self.lists(batch, out);
        }
        if let Route::Set = edges.route() {
            return self.sets(batch, out);
        }
        let mut merger = Merger::<E>::new(&edges.labels.table);
        let mut sorted = self.labelled(&edges.labels.ids, batch, out);
        sorted.merge(self.scratch, |group, row| {
            let (item, start) = (group[0] >> 32 << 32, row.len());
            let labels = merger.merge(group.iter().map(|&edge| edge as u32));
            row.extend(labels.iter().map(|&label| item | u64::from(label)));
            row[start..].sort_unstable();
        });
        sorted.finish(out, self.scratch);
    }
}
