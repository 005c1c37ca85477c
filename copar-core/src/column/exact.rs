//! Exact codes of values up to a partition.
//!
//! Within one call of `evaluate`, two rows get the same code if and only if their values are equal.
//! Codes are packed side by side while they fit in a word, and renumbered when they do not.

use super::edges::Route;
use super::merger::Merger;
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

    /// Makes the codes fit in this many bits, at least 31.
    fn narrow(&mut self, codes: &mut [u64], bits: u32) {
        if width(codes) > bits {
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

    /// Codes the rows of a collection by their `normal` forms, which it appends to a list.
    ///
    /// A lone edge, which must fit in 63 bits, is its own code, made odd. Longer rows are often
    /// spelled alike, and only the first of those is normalized.
    #[inline]
    fn code_rows(
        &mut self,
        (edges, lengths): (&[u64], &[u32]),
        out: &mut [u64],
        mut normal: impl FnMut(&[u64], &mut Vec<u64>),
    ) {
        let lone = |edge: u64| edge << 1 | 1;
        let [mut rows, mut starts] = [(); 2].map(|()| self.scratch.indices.take(out.len() + 1));
        let (mut count, mut start) = (0, 0);
        for (row, (out, &length)) in out.iter_mut().zip(lengths).enumerate() {
            *out = lone(edges.get(start as usize).copied().unwrap_or(0));
            (rows[count], starts[count]) = (row as u32, start);
            count += usize::from(length != 1);
            start += length;
        }
        let spelled = |index: usize| {
            &edges[starts[index] as usize..][..lengths[rows[index] as usize] as usize]
        };
        let [mut firsts, mut codes, mut forms] =
            [count, count, 0].map(|length| self.scratch.words.take(length));
        self.number_lists(spelled, &mut firsts[..count]);

        let mut ends = self.scratch.indices.take(count + 1);
        forms.clear();
        ends[0] = 0;
        let mut distinct = 0;
        for index in 0..count {
            let first = firsts[index] as usize;
            firsts[index] = if first == index { distinct as u64 } else { firsts[first] };
            if first == index {
                normal(spelled(index), &mut forms);
                distinct += 1;
                ends[distinct] = forms.len() as u32;
            }
        }

        let form = |index: usize| &forms[ends[index] as usize..ends[index + 1] as usize];
        self.number_lists(form, &mut codes[..distinct]);
        for (index, code) in codes[..distinct].iter_mut().enumerate() {
            *code = if let [edge] = *form(index) { lone(edge) } else { *code << 1 };
        }
        rows[..count]
            .iter()
            .zip(&firsts)
            .for_each(|(&row, &form)| out[row as usize] = codes[form as usize]);
        [forms, codes, firsts].into_iter().for_each(|buffer| self.scratch.words.give(buffer));
        [ends, starts, rows].into_iter().for_each(|buffer| self.scratch.indices.give(buffer));
    }

    fn sets(&mut self, batch: Batch<'_>, out: &mut [u64]) {
        self.narrow(batch.items, 63);
        let mut sorted = Vec::new();
        self.code_rows((batch.items, batch.lengths), out, |items, form| {
            sort_into(items, &mut sorted);
            sorted.dedup();
            form.extend_from_slice(&sorted);
        });
    }

    /// Codes rows of labelled edges. `merge` appends the edges that those to one item merge to.
    fn labelled(
        &mut self,
        labels: &Ids,
        batch: Batch<'_>,
        out: &mut [u64],
        mut merge: impl FnMut(&[u64], &mut Vec<u64>),
    ) {
        // Each item goes in the high half of its word, and the label of its edge in the low half.
        self.narrow(batch.items, 31);
        let mut sorted = self.scratch.words.take(batch.items.len());
        labels.words(batch.edges, &mut sorted[..batch.items.len()]);
        batch.items.iter_mut().zip(&sorted).for_each(|(item, label)| *item = *item << 32 | label);
        self.code_rows((batch.items, batch.lengths), out, |edges, form| {
            sort_into(edges, &mut sorted);
            for group in sorted.chunk_by(|left, right| left >> 32 == right >> 32) {
                if let [lone] = *group { form.push(lone) } else { merge(group, form) }
            }
        });
        self.scratch.words.give(sorted);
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
        if width(left) + width(right) > 64 {
            self.narrow(left, 31);
        }
        self.narrow(right, 64 - width(left));
        let shift = width(right);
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

    fn collections<E: Merge>(&mut self, edges: &Edges<E>, batch: Batch<'_>, out: &mut [u64]) {
        if let Route::Set = edges.route() {
            return self.sets(batch, out);
        }
        let mut merger = Merger::<E>::new(&edges.labels.table);
        self.labelled(&edges.labels.ids, batch, out, |group, form| {
            let (item, start) = (group[0] >> 32 << 32, form.len());
            let labels = merger.merge(group.iter().map(|&edge| edge as u32));
            form.extend(labels.iter().map(|&label| item | u64::from(label)));
            form[start..].sort_unstable();
        });
    }
}
