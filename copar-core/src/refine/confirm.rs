//! The exact check as the round that confirms a partition, and what of it holds after more rounds.
//!
//! Let each class go by its first state. A state then keeps its value unless a successor gets another
//! first state. So a class needs no second check if it passed the first, and has no such member.

use super::Partition;
use super::predecessors::Predecessors;
use crate::bitset::BitSet;
use crate::column::Scratch;

/// A partition that has failed the check in some classes.
pub(super) struct Checked {
    /// For each state, the first of its class.
    firsts: Vec<u32>,
    /// The members of those classes, in ascending order.
    pub(super) unstable: Vec<u32>,
}

fn firsts(partition: &Partition) -> impl Iterator<Item = u32> {
    partition.map.classes.iter().map(|&class| partition.firsts[class as usize])
}

impl Checked {
    pub(super) fn new(partition: &Partition, unstable: &[u32]) -> Self {
        Self { firsts: firsts(partition).collect(), unstable: partition.states_in(unstable) }
    }

    /// The classes of a finer partition that are not known to pass.
    pub(super) fn suspects(self, finer: &Partition, index: &Predecessors) -> BitSet {
        let pairs = (0..).zip(self.firsts.into_iter().zip(firsts(finer)));
        let moved =
            Vec::from_iter(pairs.filter_map(|(state, (old, new))| (old != new).then_some(state)));
        let (mut states, mut suspects) = (self.unstable, BitSet::empty(finer.class_count()));
        index.all_of(&moved, &mut states, &mut Scratch::default());
        states.iter().for_each(|&state| _ = suspects.insert(finer.map.classes[state as usize]));
        suspects
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mix::spread;
    use crate::refine::{Effort, check};
    use crate::watch::Pulse;
    use crate::{Coalgebra, Dynamic};

    const STATES: u32 = 40;

    /// Any split of a stable partition will do, also with weights that cancel.
    #[test]
    fn every_class_that_fails_after_a_split_is_a_suspect() {
        let (mut failed, mut spared) = (0, 0);
        for seed in 0..200 {
            let random = |key: u32, bound: u32| (spread(key.into(), seed) >> 32) as u32 % bound;
            // Copies of eight states, whose edges lead to any copy.
            let lines = (0..STATES).map(|state| {
                let [a, b] = [1, 2].map(|edge| {
                    random(state % 8 * 3 + edge, 8) + 8 * random(100 + state * 3 + edge, STATES / 8)
                });
                format!(
                    "{state}: ({}, {{{a}: 1, {b}: {}}})\n",
                    state % 8,
                    ["1", "-1"][state as usize % 2]
                )
            });
            let system: Coalgebra<Dynamic> =
                format!("N × Z^X\n{}", String::from_iter(lines)).parse().unwrap();
            let (stable, all) = (system.partition(), Vec::from_iter(0..STATES));
            let mut classes = stable.map.classes.clone();
            classes[random(999, STATES) as usize] = STATES - 1;
            let finer = Partition::new(classes, stable.identity, Effort::default());
            let index = Predecessors::new(&system.column, &all, all.len(), 7);
            let suspects = Checked::new(&stable, &[]).suspects(&finer, &index);
            let unstable =
                Pulse::unwatched(|it| check::unstable(system.subject(), &finer, None, it));
            assert!(unstable.iter().all(|&class| suspects.contains(class)), "seed {seed}");
            failed += unstable.len();
            spared += (0..finer.class_count() as u32).filter(|&it| !suspects.contains(it)).count();
        }
        assert!(failed > 100 && spared > 100, "{failed} failed, and {spared} were spared");
    }
}
