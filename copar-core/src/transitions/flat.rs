//! The arrays.

use crate::buckets::Buckets;

/// The label of every silent step. The label with the number `k` in its column is `k + 1` here.
pub(crate) const SILENT: u32 = 0;

/// Steps are ordered by label, so that silent ones come first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Step {
    pub(crate) label: u32,
    pub(crate) target: u32,
}

#[derive(Clone)]
pub struct Transitions {
    /// Those of each state, in any order and perhaps with repeats.
    pub(crate) steps: Buckets<Step>,
    /// For each state, the first state of the original system that has its output.
    pub(crate) outputs: Vec<u32>,
    /// Every label is below this.
    pub(crate) labels: usize,
}

impl Transitions {
    /// No states yet.
    #[inline]
    pub(crate) fn new(labels: usize) -> Self {
        Self { steps: Buckets { starts: vec![0], items: Vec::new() }, outputs: Vec::new(), labels }
    }

    #[inline]
    pub(crate) fn states(&self) -> usize {
        self.outputs.len()
    }

    #[inline]
    pub(crate) fn edges(&self) -> usize {
        self.steps.items.len()
    }

    /// Adds a state with the steps that were pushed since the last one.
    #[inline]
    pub(crate) fn close_state(&mut self, output: u32) {
        self.steps.starts.push(self.edges() as u32);
        self.outputs.push(output);
    }

    /// Adds a state with these steps, sorted and without repeats, and empties the list.
    #[inline]
    pub(crate) fn push_state(&mut self, output: u32, steps: &mut Vec<Step>) {
        steps.sort_unstable_by_key(|step| u64::from(step.label) << 32 | u64::from(step.target));
        steps.dedup();
        self.steps.items.append(steps);
        self.close_state(output);
    }
}
