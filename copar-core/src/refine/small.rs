//! Refinement of a handful of states, where setting up an engine would cost more than it saves.

use crate::column::{Column, Exact, Rows, Scratch};

/// There are at most this many rounds, so the time stays linear in the edges.
pub(super) const MOST_STATES: usize = 32;

/// Rounds over all states, on exact codes, until no class splits. A class is its first state.
pub(super) fn refine(column: &impl Column, states: usize) -> Vec<u32> {
    let (mut classes, mut count) = (vec![0; states], 1);
    let (mut scratch, mut codes) = (Scratch::default(), [0; MOST_STATES]);
    let codes = &mut codes[..states];
    while count < states {
        column.evaluate(Rows::span(0..states), &mut Exact::new(&classes, &mut scratch), codes);
        let before = std::mem::take(&mut count);
        for (state, code) in codes.iter().enumerate() {
            let first = codes.iter().position(|other| other == code).unwrap_or(state);
            classes[state] = first as u32;
            count += usize::from(first == state);
        }
        if count <= before {
            break;
        }
    }
    classes
}
