//! Exact codes of values up to a partition.
//!
//! Within one call of `evaluate`, two rows get the same code if and only if their values are equal.
//! Codes are packed side by side while they fit in a word, and renumbered when they do not.

use super::edges::Route;
use super::merger::Merger;
use super::rows::cut;
use super::{Batch, Edges, Ids, Pass, Rows, Scratch};
use crate::Merge;
use crate::mix::pair;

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

    /// Replaces each code by the first position at which it stands.
    pub(crate) fn renumber(&mut self, codes: &mut [u64]) {
        let mut firsts = self.scratch.indices.take(codes.len());
        self.scratch.repeats.firsts(codes, &mut firsts);
        codes.iter_mut().zip(&firsts).for_each(|(code, &first)| *code = u64::from(first));
        self.scratch.indices.give(firsts);
    }

    /// Makes the codes fit in half a word.
    fn narrow(&mut self, codes: &mut [u64]) {
        if width(codes) > 32 {
            self.renumber(codes);
        }
    }

    /// Gives each of `out.len()` lists the position of the first one that equals it.
    #[inline]
    fn number_lists<'l>(&mut self, list: impl Fn(usize) -> &'l [u64], out: &mut [u64]) {
        let mut finder = self.scratch.repeats.finder(out.len());
        let seed = finder.seed();
        for (position, out) in (0..).zip(out) {
            let ours = list(position as usize);
            let hash = ours.iter().fold(ours.len() as u64, |hash, &code| pair(hash, code, seed));
            let same = |other: u32| other == position || list(other as usize).iter().eq(ours);
            *out = u64::from(finder.first(hash, position, same));
        }
    }

    /// Numbers the rows of a collection by their `normal` forms, which it appends to a list.
    ///
    /// Rows that are spelled alike are common, so only the first of them is normalized.
    #[inline]
    fn number_rows(
        &mut self,
        (edges, lengths): (&[u64], &[u32]),
        out: &mut [u64],
        mut normal: impl FnMut(&[u64], &mut Vec<u64>),
    ) {
        let mut starts = self.scratch.indices.take(out.len() + 1);
        starts[0] = 0;
        lengths.iter().enumerate().for_each(|(row, length)| starts[row + 1] = starts[row] + length);
        self.number_lists(|row| &edges[starts[row] as usize..starts[row + 1] as usize], out);

        let mut forms = self.scratch.words.take(0);
        forms.clear();
        let mut distinct = 0;
        for (row, edges) in cut(edges, lengths).enumerate() {
            let first = out[row] as usize;
            out[row] = if first == row { distinct as u64 } else { out[first] };
            if first == row {
                normal(edges, &mut forms);
                distinct += 1;
                starts[distinct] = forms.len() as u32;
            }
        }

        let mut codes = self.scratch.words.take(distinct);
        let form = |index: usize| &forms[starts[index] as usize..starts[index + 1] as usize];
        self.number_lists(form, &mut codes[..distinct]);
        out.iter_mut().for_each(|out| *out = codes[*out as usize]);
        self.scratch.words.give(codes);
        self.scratch.words.give(forms);
        self.scratch.indices.give(starts);
    }

    fn sets(&mut self, batch: Batch<'_>, out: &mut [u64]) {
        let mut sorted = Vec::new();
        self.number_rows((batch.items, batch.lengths), out, |items, form| {
            sort_into(items, &mut sorted);
            sorted.dedup();
            form.extend_from_slice(&sorted);
        });
    }

    /// Puts each item in the high half of its word, and the label of its edge in the low half.
    fn attach_labels(&mut self, labels: &Ids, batch: &mut Batch<'_>) {
        self.narrow(batch.items);
        let mut words = self.scratch.words.take(batch.items.len());
        labels.words(batch.edges, &mut words[..batch.items.len()]);
        batch.items.iter_mut().zip(&words).for_each(|(item, label)| *item = *item << 32 | label);
        self.scratch.words.give(words);
    }
}

fn sort_into(words: &[u64], sorted: &mut Vec<u64>) {
    sorted.clear();
    sorted.extend_from_slice(words);
    sorted.sort_unstable();
}

impl Pass for Exact<'_> {
    #[inline]
    fn scratch(&mut self) -> &mut Scratch {
        self.scratch
    }

    #[inline]
    fn states(&mut self, states: &[u32], rows: Rows<'_>, out: &mut [u64]) {
        match self.classes {
            Some(classes) => rows.gather(states, out, |state| u64::from(classes[state as usize])),
            None => rows.gather(states, out, u64::from),
        }
    }

    #[inline]
    fn constants(&mut self, ids: &Ids, rows: Rows<'_>, out: &mut [u64]) {
        ids.words(rows, out);
    }

    fn pair(&mut self, left: &mut [u64], right: &mut [u64]) {
        let mut shift = width(right);
        if width(left) + shift > 64 {
            self.narrow(left);
            self.narrow(right);
            shift = 32;
        }
        left.iter_mut()
            .zip(right)
            .for_each(|(left, right)| *left = left.unbounded_shl(shift) | *right);
    }

    fn sequences(&mut self, items: &mut [u64], arity: usize, out: &mut [u64]) {
        let shift = width(items);
        if shift as usize * arity > 64 {
            return self.number_lists(|row| &items[row * arity..][..arity], out);
        }
        for (out, items) in out.iter_mut().zip(items.chunks_exact(arity)) {
            *out = items.iter().fold(0, |code: u64, item| code.unbounded_shl(shift) | item);
        }
    }

    fn collections<E: Merge>(&mut self, edges: &Edges<E>, mut batch: Batch<'_>, out: &mut [u64]) {
        if let Route::Set = edges.route() {
            return self.sets(batch, out);
        }
        self.attach_labels(&edges.labels.ids, &mut batch);
        let mut merger = Merger::<E>::new(&edges.labels.table);
        let mut sorted = Vec::new();
        self.number_rows((batch.items, batch.lengths), out, |edges, form| {
            sort_into(edges, &mut sorted);
            for group in sorted.chunk_by(|left, right| left >> 32 == right >> 32) {
                if let [lone] = *group {
                    form.push(lone);
                    continue;
                }
                let (item, start) = (group[0] >> 32 << 32, form.len());
                let labels = merger.merge(group.iter().map(|&edge| edge as u32));
                form.extend(labels.iter().map(|&label| item | u64::from(label)));
                form[start..].sort_unstable();
            }
        });
    }
}
