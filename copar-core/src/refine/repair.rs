//! Splits the classes that a collision of fingerprints has left whole.

use super::Partition;
use crate::column::{Column, Exact, Rows, Scratch};

/// Splits some classes by the exact values of their states. No class gets the number of another.
pub(super) fn split(column: &impl Column, partition: Partition, unstable: &[u32]) -> Vec<u32> {
    let (states, count) = (partition.states_in(unstable), partition.class_count());
    let mut classes = partition.map.classes;

    let (mut scratch, mut codes) = (Scratch::default(), vec![0; states.len()]);
    let mut pass = Exact::new(&classes, &mut scratch);
    column.evaluate(Rows::of(&states), &mut pass, &mut codes);
    pass.renumber(&mut codes);
    for (code, &state) in codes.iter_mut().zip(&states) {
        *code |= u64::from(classes[state as usize]) << 32;
    }
    pass.renumber(&mut codes);

    let mut next = count as u32;
    for (place, (&state, &first)) in states.iter().zip(&codes).enumerate() {
        let class = classes[state as usize];
        classes[state as usize] = if first as usize != place {
            classes[states[first as usize] as usize]
        } else if partition.firsts[class as usize] == state {
            class
        } else {
            next += 1;
            next - 1
        };
    }
    classes
}
