//! The index from a state to those that have an edge to it.

use super::values::Values;
use crate::bitset::BitSet;
use crate::buckets::running_sums;
use crate::column::{Offsets, Rows, Scratch, Successors};
use crate::parallel;

/// If more than one state in this many is listed, reading a bitmap beats sorting the list.
pub(super) const BITMAP: usize = 2048;

/// How many states have their predecessors listed at once.
pub(super) const BATCH: usize = 512;

pub(crate) struct Predecessors {
    starts: Offsets,
    sources: Vec<u32>,
}

/// One thread's part of the index: the lists of a range of targets.
struct Part<'a> {
    first_target: usize,
    /// At first the lengths of the lists. Then their ends, from which they are filled backwards.
    bounds: &'a mut [u32],
    first_source: u32,
    sources: &'a mut [u32],
}

impl Predecessors {
    /// Indexes the edges from `open` states. Each thread reads them all, twice.
    pub(crate) fn new(values: &dyn Values, open: &[u32], states: usize, batch: usize) -> Self {
        let mut index = Self { starts: Offsets(vec![0; states + 1]), sources: Vec::new() };
        parallel::each(&mut index.parts(open.len(), false), |_, part| {
            let mut successors = Successors::default();
            open.chunks(batch)
                .for_each(|states| part.count(values.targets(states, &mut successors)));
        });
        Self::counted(values, open, index.starts.0, batch)
    }

    /// The same, given how many such edges lead to each state, and a zero after those.
    pub(super) fn counted(
        values: &dyn Values,
        open: &[u32],
        counts: Vec<u32>,
        batch: usize,
    ) -> Self {
        let mut index = Self { starts: Offsets(counts), sources: Vec::new() };
        parallel::each(&mut index.parts(open.len(), true), |_, part| {
            let mut successors = Successors::default();
            open.chunks(batch).for_each(|states| part.fill(values.edges(states, &mut successors)));
        });
        index
    }

    fn parts(&mut self, open: usize, is_counted: bool) -> Vec<Part<'_>> {
        let (bounds, threads) = (&mut self.starts.0, parallel::threads_for(open));
        if is_counted {
            self.sources = vec![0; running_sums(bounds)];
        }
        let (share, mut rest, mut base) =
            (bounds.len().div_ceil(threads), &mut self.sources[..], 0);
        let parts = bounds.chunks_mut(share).enumerate().map(|(index, bounds)| {
            let first_source = std::mem::replace(&mut base, bounds[bounds.len() - 1]);
            let sources = rest.split_off_mut(..(base - first_source) as usize).unwrap_or_default();
            Part { first_target: index * share, bounds, first_source, sources }
        });
        parts.collect()
    }

    /// Appends, in ascending order, the `unseen` predecessors of some states, which then are seen.
    /// `marks` is empty before and after.
    pub(crate) fn step(
        &self,
        states: &[u32],
        unseen: &mut BitSet,
        marks: &mut BitSet,
        out: &mut Vec<u32>,
        scratch: &mut Scratch,
    ) {
        let (start, mut sources) = (out.len(), scratch.indices.take(0));
        let is_few = states.len() * BITMAP < self.starts.rows();
        for states in states.chunks(BATCH) {
            sources.clear();
            self.list(states, &mut sources, scratch);
            match is_few {
                true => out
                    .extend(sources.iter().filter(|&&it| unseen.contains(it) && marks.insert(it))),
                false => sources.iter().for_each(|&source| _ = marks.insert(source)),
            }
        }
        if is_few {
            out[start..].sort_unstable();
            out[start..].iter().for_each(|&state| marks.remove(state));
        } else {
            marks.drain(unseen, out);
        }
        out[start..].iter().for_each(|&state| unseen.remove(state));
        scratch.indices.give(sources);
    }

    /// Appends, in ascending order, the predecessors of some states.
    pub(super) fn all_of(&self, states: &[u32], out: &mut Vec<u32>, scratch: &mut Scratch) {
        let count = self.starts.rows();
        self.step(states, &mut BitSet::full(count), &mut BitSet::empty(count), out, scratch);
    }

    /// Appends the source of each edge into `states`, and counts them.
    #[inline]
    pub(super) fn list(&self, states: &[u32], out: &mut Vec<u32>, scratch: &mut Scratch) -> usize {
        let before = out.len();
        if states.len() <= 4 {
            for &state in states {
                out.extend(self.starts.of(state as usize).map(|edge| self.sources[edge]));
            }
        } else {
            // In steps whose loads do not wait for each other.
            let expanded = self.starts.expand(Rows::List(states), scratch);
            expanded.edges().append(&self.sources, out);
            expanded.release(scratch);
        }
        out.len() - before
    }
}

impl Part<'_> {
    fn count(&mut self, targets: &[u32]) {
        let (first, counts) = (self.first_target, &mut *self.bounds);
        for &target in targets {
            if let Some(count) = counts.get_mut((target as usize).wrapping_sub(first)) {
                *count += 1;
            }
        }
    }

    fn fill(&mut self, (sources, targets): (&[u32], &[u32])) {
        let (first, base, ends, lists) =
            (self.first_target, self.first_source, &mut *self.bounds, &mut *self.sources);
        for (&source, &target) in sources.iter().zip(targets) {
            if let Some(end) = ends.get_mut((target as usize).wrapping_sub(first)) {
                *end -= 1;
                lists[(*end - base) as usize] = source;
            }
        }
    }
}
