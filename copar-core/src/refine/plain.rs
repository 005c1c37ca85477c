//! Plain rounds over all states, on exact codes.
//!
//! They need no bookkeeping and no check, so they beat the engines on a system that fits in the
//! cache, for as long as each round splits many classes.

use crate::column::{Column, Exact, Rows, Scratch};

/// Up to this many states, the rounds go on to the end. Setting up an engine would cost more.
const FEW_STATES: usize = 32;

/// Beyond those, values without collections get rounds, up to this many cells in all. The codes of
/// collections need sorting.
const MOST_CELLS: usize = 1 << 19;

/// How many rounds may split few classes before an engine takes over.
const PATIENCE: usize = 6;

/// How far the rounds came.
pub(super) struct Outcome {
    /// The class of each state, numbered by first states, and the first state of each class.
    pub(super) classes: Vec<u32>,
    pub(super) firsts: Vec<u32>,
    pub(super) is_stable: bool,
    pub(super) visits: usize,
}

/// Takes O(log n) rounds, or none if the system does not suit them.
pub(super) fn refine(column: &impl Column, states: usize) -> Outcome {
    let (size, mut outcome) = (column.size(), Outcome::start(states));
    let cells = states + size.cells;
    let mut patience = match states {
        0..=FEW_STATES => FEW_STATES,
        _ if size.collections == 0 && cells <= MOST_CELLS => PATIENCE,
        _ => return outcome,
    };
    let mut count = outcome.firsts.len();
    Scratch::lend(cells, |scratch| {
        let mut buffer = scratch.words.take(states);
        let codes = &mut buffer[..states];
        while !outcome.is_stable && patience > 0 {
            // Until the end, a class goes by its first state.
            column.evaluate(
                Rows::span(0..states),
                &mut Exact::new(&outcome.classes, scratch),
                codes,
            );
            let before =
                std::mem::replace(&mut count, scratch.repeats.firsts(codes, &mut outcome.classes));
            outcome.is_stable = count == before || count == states;
            outcome.visits += cells;
            patience -= usize::from(count - before < before.min(states / 8));
        }
        scratch.words.give(buffer);
    });
    outcome.number_classes(count);
    outcome
}

impl Outcome {
    /// All states in one class.
    pub(super) fn start(states: usize) -> Self {
        let mut firsts = Vec::with_capacity(FEW_STATES + 1);
        firsts.extend((states > 0).then_some(0));
        Self { classes: vec![0; states], firsts, is_stable: states == 0, visits: 0 }
    }

    /// Replaces the first state of each class by its number, without a branch on the data.
    fn number_classes(&mut self, count: usize) {
        let Self { classes, firsts, .. } = self;
        firsts.resize(count + 1, 0);
        let mut next = 0;
        for state in 0..classes.len() {
            let first = std::mem::replace(&mut classes[state], next as u32) as usize;
            (classes[state], firsts[next]) = (classes[first], state as u32);
            next += usize::from(first == state);
        }
        firsts.truncate(count);
    }
}
