//! Refinement of a handful of states, where setting up an engine would cost more than it saves.

use crate::column::{Column, Exact, Rows, Scratch};

/// There are at most this many rounds, so the time stays linear in the edges.
pub(super) const MOST_STATES: usize = 32;

/// Rounds over all states, on exact codes, until no class splits.
pub(super) fn refine(column: &impl Column, states: usize) -> Vec<u32> {
    let (mut classes, mut count) = (vec![0; states], 1);
    let (mut scratch, mut codes) = (Scratch::default(), [0; MOST_STATES]);
    let codes = &mut codes[..states];
    while count < states {
        column.evaluate(Rows::span(0..states), &mut Exact::new(&classes, &mut scratch), codes);
        if std::mem::replace(&mut count, regroup(codes, &mut classes)) >= count {
            break;
        }
    }
    classes
}

/// Gives each state the first one with its code for a class, and counts the classes.
fn regroup(codes: &[u64], classes: &mut [u32]) -> usize {
    let mut count = 0;
    for (state, (code, class)) in codes.iter().zip(classes).enumerate() {
        let first = codes[..state].iter().position(|other| other == code).unwrap_or(state);
        *class = first as u32;
        count += usize::from(first == state);
    }
    count
}
