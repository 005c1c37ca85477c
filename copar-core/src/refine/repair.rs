//! Splits the classes that a collision of fingerprints has left whole.

use super::Partition;
use crate::bitset::BitSet;
use crate::column::{Column, Exact, Rows, Scratch};

/// Splits some classes by the exact values of their states. No class gets the number of another.
pub(super) fn split(column: &impl Column, partition: Partition, unstable: &[u32]) -> Vec<u32> {
    let (mut chosen, count) = (BitSet::empty(partition.class_count()), partition.class_count());
    unstable.iter().for_each(|&class| _ = chosen.insert(class));
    let mut classes = partition.map.classes;
    let is_chosen = |&state: &u32| chosen.contains(classes[state as usize]);
    let states: Vec<u32> = (0..classes.len() as u32).filter(is_chosen).collect();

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
