//! The index from a state to those that have an edge to it.

use crate::column::{Column, Offsets, Rows, Scratch, Successors};
use crate::parallel;
use crate::refine::running_sums;

pub(super) struct Predecessors {
    starts: Offsets,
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
        Self { starts: Offsets(starts), sources }
    }

    /// Appends the source of each edge into `states`, and counts them.
    #[inline]
    pub(super) fn list(&self, states: &[u32], out: &mut Vec<u32>, scratch: &mut Scratch) -> usize {
        let before = out.len();
        if states.len() <= 4 {
            states.iter().for_each(|&state| {
                out.extend(self.starts.of(state as usize).map(|edge| self.sources[edge]))
            });
        } else {
            // In steps whose loads do not wait for each other.
            let [mut lengths, mut list] =
                [states.len(), 0].map(|length| scratch.indices.take(length));
            self.starts
                .edges_of(Rows::List(states), &mut lengths, &mut list)
                .append(&self.sources, out);
            [list, lengths].into_iter().for_each(|buffer| scratch.indices.give(buffer));
        }
        out.len() - before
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
