//! The rounds of a refinement, kept for explanations. Ordinary minimization records nothing.

use super::incremental::Rounds;
use crate::column::Outline;
use crate::table::Table;

/// The partition after each round. Round 0 has one class, and round `k` separates exactly the states
/// whose values differ up to the partition of round `k - 1`.
pub(crate) struct History {
    pub(crate) classes: Vec<u32>,
    births: Vec<Birth>,
    rounds: u32,
}

/// The class that a class has left, which has a lower number, and the round in which it did.
#[derive(Clone, Copy, Default)]
pub(super) struct Birth {
    pub(super) parent: u32,
    pub(super) round: u32,
}

impl History {
    /// Refines at least one state until the classes are `enough`, or split no more.
    ///
    /// Asking takes linear time, so it happens only when the number of rounds has doubled.
    pub(crate) fn record(
        outline: &Outline<'_>,
        states: usize,
        mut enough: impl FnMut(&[u32]) -> bool,
    ) -> Self {
        let mut engine = Rounds::first(outline, states);
        while !engine.is_finished() {
            if engine.count().is_power_of_two() && enough(&engine.classes()) {
                break;
            }
            engine.next();
        }
        Self { classes: engine.classes(), rounds: engine.count(), births: engine.into_births() }
    }

    /// Round 0, for another refinement than the strong one to go on from.
    #[inline]
    pub(crate) fn new(states: usize) -> Self {
        Self { classes: vec![0; states], births: vec![Birth::default()], rounds: 0 }
    }

    #[inline]
    pub(crate) fn class_count(&self) -> usize {
        self.births.len()
    }

    #[inline]
    pub(crate) fn next_round(&mut self) {
        self.rounds += 1;
    }

    /// A class that leaves `parent` in this round. Its states are yet to be moved.
    #[inline]
    pub(crate) fn add_class(&mut self, parent: u32) -> u32 {
        self.births.push(Birth { parent, round: self.rounds });
        self.births.len() as u32 - 1
    }

    /// A round that splits each class by the keys of its states. Tells whether any has split.
    #[inline]
    pub(crate) fn split_by(&mut self, keys: &[u32]) -> bool {
        self.next_round();
        let before = self.class_count();
        let (mut is_kept, mut parts, mut numbers) = (vec![false; before], Table::default(), vec![]);
        for (state, &key) in keys.iter().enumerate() {
            let class = self.classes[state];
            let part = parts.intern((class, key)) as usize;
            if part == numbers.len() {
                let is_taken = std::mem::replace(&mut is_kept[class as usize], true);
                numbers.push(if is_taken { self.add_class(class) } else { class });
            }
            self.classes[state] = numbers[part];
        }
        self.class_count() > before
    }

    /// The last round that was recorded.
    pub(crate) fn rounds(&self) -> u32 {
        self.rounds
    }

    /// The class of a state after a round, in logarithmic time.
    pub(crate) fn class_at(&self, state: u32, round: u32) -> u32 {
        let mut class = self.classes[state as usize];
        while self.births[class as usize].round > round {
            class = self.births[class as usize].parent;
        }
        class
    }

    /// The first round after which two states are in different classes, in logarithmic time.
    pub(crate) fn separated_at(&self, states: [u32; 2]) -> Option<u32> {
        let [mut left, mut right] = states.map(|state| self.classes[state as usize]);
        let mut earliest = None;
        while left != right {
            let younger = self.births[left.max(right) as usize];
            (left, right) = (left.min(right), younger.parent);
            earliest = Some(younger.round);
        }
        earliest
    }
}
