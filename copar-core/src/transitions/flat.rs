//! The arrays.

use crate::bitset::BitSet;
use crate::buckets::Buckets;
use crate::table::Table;

/// The label of every silent step.
pub(crate) const SILENT: u32 = 0;

/// The label of a loop that stands for a cycle of silent steps, and is visible to the algorithms.
pub(crate) const DIVERGENCE: u32 = 1;

/// The label with the number `k` in its column is `FIRST_LABEL + k` here.
pub(crate) const FIRST_LABEL: u32 = 2;

/// Steps are ordered by label, so that silent ones come first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Step {
    pub(crate) label: u32,
    pub(crate) target: u32,
}

impl Step {
    /// The label in the upper half of a word, and a class in the lower.
    #[inline]
    pub(crate) fn towards(self, class: u32) -> u64 {
        u64::from(self.label) << 32 | u64::from(class)
    }

    #[inline]
    pub(crate) fn renamed(self, map: &[u32]) -> Self {
        Self { target: map[self.target as usize], ..self }
    }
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

    /// Whether a step is silent and keeps the output. No other can be inert.
    #[inline]
    pub(crate) fn stays(&self, source: u32, step: Step) -> bool {
        step.label == SILENT && self.outputs[source as usize] == self.outputs[step.target as usize]
    }

    /// One class for each output, in the order of their first states, and how many there are.
    #[inline]
    pub(crate) fn by_output(&self) -> (Vec<u32>, usize) {
        let mut seen = Table::default();
        (self.outputs.iter().map(|&output| seen.intern(output)).collect(), seen.len())
    }

    /// For each state, the sources of the steps into it that pass a test.
    #[inline]
    pub(crate) fn sources(&self, is_wanted: impl Fn(Step) -> bool) -> Buckets<u32> {
        Buckets::new(self.states(), |add| {
            for source in 0..self.states() as u32 {
                let steps = self.steps[source].iter().filter(|&&step| is_wanted(step));
                steps.for_each(|step| add(step.target, source));
            }
        })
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
        steps.sort_unstable_by_key(|step| step.towards(step.target));
        steps.dedup();
        self.steps.items.append(steps);
        self.close_state(output);
    }
}

/// Drops the repeats from some states, and appends all that they reach, breadth first. Each is added
/// to `seen`, and those that are there already are left out.
#[inline]
pub(crate) fn reach<Next: Iterator<Item = u32>>(
    states: &mut Vec<u32>,
    seen: &mut BitSet,
    next: impl Fn(u32) -> Next,
) {
    states.retain(|&state| seen.insert(state));
    let mut done = 0;
    while let Some(&state) = states.get(done) {
        states.extend(next(state).filter(|&target| seen.insert(target)));
        done += 1;
    }
}
