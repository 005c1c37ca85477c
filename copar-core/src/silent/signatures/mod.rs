//! The fast path: inductive signatures, after Martens and Laveaux (TACAS 2026).
//!
//! A signature has each step that is not inert with the class of its target, and each inert step
//! with the signature of its target. A state that adds nothing to the signature of such a target
//! has that signature itself. Signatures are compared word by word, so no check is needed after.

mod dirty;
mod signer;

use std::sync::atomic::{AtomicBool, Ordering};

use self::dirty::{Classes, Dirty};
use self::signer::Signer;
use crate::transitions::Transitions;
use crate::watch::Pulse;
use crate::{Error, parallel};

/// Each thread has a table over all states.
const MOST_THREADS: usize = 8;

/// The clean part of a class can be moved only by a scan, which takes one dirty state in this many.
const STATES_PER_DIRTY: usize = 32;

pub(super) struct Rounds<'a> {
    system: &'a Transitions,
    pub(super) classes: Vec<u32>,
    pub(super) sizes: Vec<u32>,
    /// Zero between rounds. For each class, first its largest group, then where its clean part goes.
    notes: Vec<u32>,
    dirty: Dirty,
    moved: Vec<u32>,
    signers: Vec<Signer>,
    pub(super) visits: usize,
}

impl<'a> Rounds<'a> {
    /// The system must be [contracted](super::contract::contract).
    #[inline]
    pub(super) fn new(system: &'a Transitions) -> Self {
        let (states, (classes, count)) = (system.states(), system.by_output());
        let mut sizes = vec![0; count];
        classes.iter().for_each(|&class| sizes[class as usize] += 1);
        let threads = parallel::threads_for(system.edges()).min(MOST_THREADS);
        let signers = (0..threads).map(|_| Signer::new(states)).collect();
        let (notes, dirty) = (vec![0; states], Dirty::all(states));
        Self { system, classes, sizes, notes, dirty, moved: Vec::new(), signers, visits: 0 }
    }

    #[inline]
    pub(super) fn is_finished(&self) -> bool {
        self.dirty.states.is_empty()
    }

    #[inline]
    pub(super) fn next(&mut self, pulse: &mut Pulse<'_>) -> Result<(), Error> {
        let Self { system, classes, sizes, dirty, signers, .. } = self;
        let steps = |&state: &u32| 1 + system.steps.span(state).len();
        let work = dirty.states.iter().map(steps).sum();
        let threads = parallel::threads_for(work).min(signers.len());
        let (watched, has_stopped) = (*pulse, AtomicBool::new(false));
        // Inert steps stay in their class, so the classes are independent.
        parallel::each(&mut signers[..threads], |index, signer| {
            let mut pulse = watched;
            signer.signatures.clear();
            for states in dirty.states.chunks(1 << 12) {
                for &state in states {
                    if thread_of(classes[state as usize], threads) == index {
                        signer.sign(state, &system.steps[state], classes, &dirty.set);
                    }
                }
                if pulse.beat(states.len(), sizes.len()).is_err() {
                    return has_stopped.store(true, Ordering::Relaxed);
                }
            }
        });
        // A watch that has stopped a thread says so again.
        pulse.beat(if has_stopped.into_inner() { usize::MAX / 2 } else { work }, sizes.len())?;
        self.split(threads);
        let classes = Classes { of: &self.classes, sizes: &self.sizes };
        self.visits += work + self.dirty.advance(self.system, classes, &self.moved);
        Ok(())
    }

    /// Makes a class of each signature. One part of each class keeps its number: if it can, the largest.
    #[inline]
    fn split(&mut self, threads: usize) {
        let Self { classes, sizes, notes, dirty, moved, signers, .. } = self;
        let (may_evict, mut evicted) =
            (dirty.states.len() * STATES_PER_DIRTY >= classes.len(), Vec::new());
        for Signer { signatures, .. } in &mut signers[..threads] {
            let places = std::mem::take(&mut signatures.places);
            for &place in &places {
                let (class, size) =
                    (signatures.tag(place) as usize, *signatures.note(place) as u32);
                sizes[class] -= size;
                notes[class] = notes[class].max(size);
            }
            for &place in &places {
                let (class, size) =
                    (signatures.tag(place) as usize, *signatures.note(place) as u32);
                let (is_largest, clean) = (notes[class] == size, sizes[class]);
                notes[class] *= u32::from(!is_largest);
                *signatures.note(place) = if is_largest && (clean == 0 || may_evict && size > clean)
                {
                    evicted.extend((clean > 0).then_some((class, clean)));
                    sizes[class] = size;
                    class as u64
                } else {
                    sizes.push(size);
                    sizes.len() as u64 - 1
                };
            }
            signatures.places = places;
        }
        moved.clear();
        for &state in &dirty.states {
            let class = &mut classes[state as usize];
            let Signer { signatures, of, .. } = &mut signers[thread_of(*class, threads)];
            let new = *signatures.note(of[state as usize]) as u32;
            moved.extend((std::mem::replace(class, new) != new).then_some(state));
        }
        if !evicted.is_empty() {
            self.evict(&evicted);
        }
    }

    /// Moves the clean states of some classes, each given with how many it has.
    #[inline]
    fn evict(&mut self, evicted: &[(usize, u32)]) {
        for &(class, clean) in evicted {
            self.notes[class] = self.sizes.len() as u32;
            self.sizes.push(clean);
        }
        for (state, class) in (0..).zip(&mut self.classes) {
            if self.notes[*class as usize] > 0 && !self.dirty.set.contains(state) {
                *class = self.notes[*class as usize];
                self.moved.push(state);
            }
        }
        evicted.iter().for_each(|&(class, _)| self.notes[class] = 0);
    }
}

#[inline]
fn thread_of(class: u32, threads: usize) -> usize {
    ((u64::from(class.wrapping_mul(0x9e37_79b9)) * threads as u64) >> 32) as usize
}
