//! The values of states, whatever their functor, so that a pass over batches is compiled only once.

use crate::column::{Column, Exact, Fingerprint, Rows, Scratch, Successors, batch_size};
use crate::mix::{fresh_seed, spread};
use crate::parallel;

pub(crate) trait Values: Sync {
    fn fingerprint(&self, states: &[u32], pass: &mut Fingerprint<'_>, out: &mut [u64]);

    fn code(&self, states: &[u32], pass: &mut Exact<'_>, out: &mut [u64]);

    /// The source and the target of each edge from some states.
    fn edges<'a>(&self, states: &[u32], found: &'a mut Successors) -> (&'a [u32], &'a [u32]);

    /// The same targets alone.
    fn targets<'a>(&self, states: &[u32], found: &'a mut Successors) -> &'a [u32];
}

impl<C: Column> Values for C {
    fn fingerprint(&self, states: &[u32], pass: &mut Fingerprint<'_>, out: &mut [u64]) {
        self.evaluate(Rows::of(states), pass, out);
    }

    fn code(&self, states: &[u32], pass: &mut Exact<'_>, out: &mut [u64]) {
        self.evaluate(Rows::of(states), pass, out);
    }

    fn edges<'a>(&self, states: &[u32], found: &'a mut Successors) -> (&'a [u32], &'a [u32]) {
        found.of(self, states)
    }

    fn targets<'a>(&self, states: &[u32], found: &'a mut Successors) -> &'a [u32] {
        found.targets_of(self, states)
    }
}

/// A system, as the passes see it.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) values: &'a dyn Values,
    pub(crate) states: usize,
    pub(crate) cells: usize,
    /// How many states to work on at once.
    pub(crate) batch: usize,
    pub(super) cells_per_state: usize,
}

impl<'a> Subject<'a> {
    #[inline]
    pub(crate) fn new(values: &'a dyn Values, states: usize, cells: usize) -> Self {
        let (batch, cells_per_state) = (batch_size(states, cells), cells.div_ceil(states.max(1)));
        Self { values, states, cells, batch, cells_per_state }
    }

    /// States from all over the system, the same on every run.
    pub(super) fn sample(&self, count: usize) -> impl Iterator<Item = u32> + use<> {
        let states = self.states as u64;
        (0..count as u64).map(move |index| ((spread(index, 0) >> 32) % states) as u32)
    }

    /// About how many cells this many states have.
    #[inline]
    pub(crate) fn cells_of(&self, states: usize) -> usize {
        states * self.cells_per_state
    }
}

/// Fingerprints lists of states, on as many threads as each is worth.
pub(crate) struct Hasher {
    pub(crate) seed: u64,
    /// The bits that fingerprints keep.
    mask: u64,
    hands: Vec<Hand>,
    fingerprints: Vec<u64>,
}

#[derive(Default)]
#[repr(align(128))]
struct Hand {
    scratch: Scratch,
    visits: usize,
}

impl Hasher {
    pub(crate) fn new(mask: u64) -> Self {
        Self { seed: fresh_seed(), mask, hands: Vec::new(), fingerprints: Vec::new() }
    }

    pub(crate) fn of(
        &mut self,
        subject: Subject<'_>,
        states: &[u32],
        classes: &[u32],
    ) -> &mut [u64] {
        let (threads, batch) = (
            parallel::threads_for_step(subject.cells_of(states.len()), subject.cells),
            subject.batch,
        );
        if self.hands.len() < threads || self.fingerprints.len() < states.len() {
            self.hands.resize_with(self.hands.len().max(threads), Hand::default);
            self.fingerprints.resize(self.fingerprints.len().max(states.len()), 0);
        }
        let (all, seed, mask) = (&mut self.fingerprints[..states.len()], self.seed, self.mask);
        let work = |states: &[u32], out: &mut [u64], hand: &mut Hand| {
            let mut pass = Fingerprint::new(classes, seed, &mut hand.scratch);
            for (states, out) in states.chunks(batch).zip(out.chunks_mut(batch)) {
                subject.values.fingerprint(states, &mut pass, out);
                out.iter_mut().for_each(|fingerprint| *fingerprint &= mask);
            }
            hand.visits += states.len() + pass.visits;
        };
        if threads == 1 {
            work(states, all, &mut self.hands[0]);
        } else {
            let share = states.len().div_ceil(threads);
            let parts = states.chunks(share).zip(all.chunks_mut(share)).zip(&mut self.hands);
            parallel::each(&mut Vec::from_iter(parts), |_, ((states, out), hand)| {
                work(states, out, hand)
            });
        }
        all
    }

    /// How many cells it has read.
    pub(crate) fn visits(&self) -> usize {
        self.hands.iter().map(|hand| hand.visits).sum()
    }
}
