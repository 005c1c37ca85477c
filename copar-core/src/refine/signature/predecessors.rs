//! The index from a state to those that have an edge to it.

use crate::buckets::running_sums;
use crate::column::{Column, Offsets, Rows, Scratch, Successors};
use crate::parallel;

pub(super) struct Predecessors {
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
    pub(super) fn new(column: &impl Column, open: &[u32], states: usize, batch: usize) -> Self {
        let mut index = Self { starts: Offsets(vec![0; states + 1]), sources: Vec::new() };
        let threads = parallel::threads_for(open.len());
        for is_counted in [false, true] {
            parallel::each(&mut index.parts(threads, is_counted), |_, part| {
                let mut successors = Successors::default();
                for states in open.chunks(batch) {
                    let (sources, targets) = successors.of(column, states);
                    if is_counted { part.fill(sources, targets) } else { part.count(targets) }
                }
            });
        }
        index
    }

    fn parts(&mut self, threads: usize, is_counted: bool) -> Vec<Part<'_>> {
        let bounds = &mut self.starts.0;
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

    fn fill(&mut self, sources: &[u32], targets: &[u32]) {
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
