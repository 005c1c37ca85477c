//! Which states the next round looks at: those that reach, by inert steps, another step to a state
//! that has moved. They differ from all others of their class.

use crate::bitset::BitSet;
use crate::buckets::Buckets;
use crate::transitions::{SILENT, Transitions};

/// If more than one state in this many has moved, all are taken for dirty.
const DENSE: usize = 4;

/// If more than one state in this many has moved, reading all steps beats the index.
const SCANNED: usize = 32;

/// The index costs about as much as this many scans.
const SCANS_PER_INDEX: usize = 4;

pub(super) struct Dirty {
    /// In ascending order.
    pub(super) states: Vec<u32>,
    pub(super) set: BitSet,
    /// For each state, twice the source of each step into it, plus one if that is silent.
    index: Option<Buckets<u32>>,
    /// Those that an index would have saved.
    scans: usize,
}

/// The classes of a round.
#[derive(Clone, Copy)]
pub(super) struct Classes<'a> {
    pub(super) of: &'a [u32],
    pub(super) sizes: &'a [u32],
}

impl Classes<'_> {
    #[inline]
    fn is_open(self, state: u32) -> bool {
        self.sizes[self.of[state as usize] as usize] > 1
    }

    #[inline]
    fn are_together(self, left: u32, right: u32) -> bool {
        self.of[left as usize] == self.of[right as usize]
    }
}

impl Dirty {
    #[inline]
    pub(super) fn all(states: usize) -> Self {
        Self {
            states: (0..states as u32).collect(),
            set: BitSet::full(states),
            index: None,
            scans: 0,
        }
    }

    /// Returns how many states and steps it has read.
    #[inline]
    pub(super) fn advance(
        &mut self,
        system: &Transitions,
        classes: Classes<'_>,
        moved: &[u32],
    ) -> usize {
        self.states.drain(..).for_each(|state| self.set.remove(state));
        let (states, is_sparse) = (system.states(), moved.len() * SCANNED < system.states());
        if moved.is_empty() {
            0
        } else if moved.len() * DENSE > states {
            (0..states as u32)
                .filter(|&state| classes.is_open(state))
                .for_each(|state| self.add(state));
            states
        } else if is_sparse && self.scans == SCANS_PER_INDEX {
            self.search(system, classes, moved)
        } else {
            self.scans += usize::from(is_sparse);
            self.scan(system, classes, moved);
            (states + system.edges()) / 4
        }
    }

    #[inline]
    fn add(&mut self, state: u32) {
        if self.set.insert(state) {
            self.states.push(state);
        }
    }

    #[inline]
    fn scan(&mut self, system: &Transitions, classes: Classes<'_>, moved: &[u32]) {
        let mut has_moved = BitSet::empty(system.states());
        moved.iter().for_each(|&state| _ = has_moved.insert(state));
        for state in (0..system.states() as u32).filter(|&state| classes.is_open(state)) {
            let is_dirty = system.steps[state].iter().any(|step| {
                let is_inert = step.label == SILENT && classes.are_together(state, step.target);
                if is_inert { &self.set } else { &has_moved }.contains(step.target)
            });
            if is_dirty {
                self.add(state);
            }
        }
    }

    #[inline]
    fn search(&mut self, system: &Transitions, classes: Classes<'_>, moved: &[u32]) -> usize {
        let index = self.index.take().unwrap_or_else(|| {
            Buckets::new(system.states(), |add| {
                for source in (0..system.states() as u32).filter(|&state| classes.is_open(state)) {
                    for step in &system.steps[source] {
                        add(step.target, 2 * source + u32::from(step.label == SILENT));
                    }
                }
            })
        });
        let mut visits = 0;
        let mut follow = |dirty: &mut Self, target: u32, inert: bool| {
            visits += 1 + index[target].len();
            for &entry in &index[target] {
                let source = entry / 2;
                let is_inert = entry % 2 == 1 && classes.are_together(source, target);
                if is_inert == inert && classes.is_open(source) {
                    dirty.add(source);
                }
            }
        };
        moved.iter().for_each(|&state| follow(self, state, false));
        let mut done = 0;
        while let Some(&state) = self.states.get(done) {
            follow(self, state, true);
            done += 1;
        }
        if self.states.len() * 512 > system.states() {
            self.states.clear();
            self.set.list(&mut self.states);
        } else {
            self.states.sort_unstable();
        }
        self.index = Some(index);
        visits
    }
}
