//! The rounds of a refinement, kept for explanations. Ordinary minimization records nothing.

use super::incremental::Rounds;
use crate::column::Outline;

/// The partition after each round. Round 0 has one class, and round `k` separates exactly the states
/// whose values differ up to the partition of round `k - 1`.
pub(crate) struct History {
    classes: Vec<u32>,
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
