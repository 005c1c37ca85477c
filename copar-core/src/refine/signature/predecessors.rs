//! The index from a state to those that have an edge to it.

use crate::column::{Column, Successors};
use crate::parallel;
use crate::refine::running_sums;

pub(super) struct Predecessors {
    starts: Vec<u32>,
    sources: Vec<u32>,
}

impl Predecessors {
    /// Indexes the edges from `open` states. Each thread reads them all, and takes a range of targets.
    pub(super) fn new(column: &impl Column, open: &[u32], states: usize, batch: usize) -> Self {
        let threads = parallel::threads_for(open.len());
        let share = (states + 1).div_ceil(threads);
        let mut starts = vec![0; states + 1];
        parallel::each(starts.chunks_mut(share).enumerate(), |(index, counts)| {
            let mut successors = Successors::default();
            for batch in open.chunks(batch) {
                count(successors.of(column, batch).1, index * share, counts);
            }
        });
        let mut sources = vec![0; running_sums(&mut starts)];
        let (mut rest, mut base) = (&mut sources[..], 0);
        let tasks = starts.chunks_mut(share).enumerate().map(|(index, ends)| {
            let (first, end) = (base, ends[ends.len() - 1]);
            base = end;
            let sources = rest.split_off_mut(..(end - first) as usize).unwrap_or_default();
            Filler { first_target: index * share, ends, first_source: first, sources }
        });
        parallel::each(tasks, |mut filler| {
            let mut successors = Successors::default();
            open.chunks(batch).for_each(|batch| filler.fill(successors.of(column, batch)));
        });
        Self { starts, sources }
    }

    #[inline]
    pub(super) fn of(&self, state: u32) -> &[u32] {
        let state = state as usize;
        &self.sources[self.starts[state] as usize..self.starts[state + 1] as usize]
    }
}

fn count(targets: &[u32], first_target: usize, counts: &mut [u32]) {
    for &target in targets {
        if let Some(count) = counts.get_mut((target as usize).wrapping_sub(first_target)) {
            *count += 1;
        }
    }
}

/// Fills the lists of a range of targets from their ends, which thereby become their starts.
struct Filler<'a> {
    first_target: usize,
    ends: &'a mut [u32],
    first_source: u32,
    sources: &'a mut [u32],
}

impl Filler<'_> {
    fn fill(&mut self, (sources, targets): (&[u32], &[u32])) {
        for (&source, &target) in sources.iter().zip(targets) {
            if let Some(end) = self.ends.get_mut((target as usize).wrapping_sub(self.first_target))
            {
                *end -= 1;
                self.sources[(*end - self.first_source) as usize] = source;
            }
        }
    }
}
