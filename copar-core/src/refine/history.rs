//! The rounds of a refinement, kept for explanations. Ordinary minimization records nothing.

use super::signature::Signatures;
use crate::column::Column;

/// The partition after each round. That of round `k` separates states that differ within `k` steps.
///
/// States that a round separates have unequal values up to the round before. The converse fails
/// only where fingerprints collide, which delays a split or, with a new seed, does not recur.
pub(crate) struct History {
    classes: Vec<u32>,
    /// For each class, the one that it left, and the round in which it did. Class 0 is from round 0.
    births: Vec<Birth>,
}

#[derive(Clone, Copy)]
struct Birth {
    parent: u32,
    round: u32,
}

impl History {
    /// Refines a column of at least one state until the classes are `enough`, or split no more.
    pub(crate) fn record(
        column: &impl Column,
        states: usize,
        mut enough: impl FnMut(&[u32]) -> bool,
    ) -> Self {
        let mut engine = Signatures::new(column, states, u64::MAX);
        let (mut births, mut round) = (vec![Birth { parent: 0, round: 0 }], 0);
        while !engine.is_finished() && !enough(engine.classes()) {
            round += 1;
            engine.round(|parent| births.push(Birth { parent, round }));
        }
        Self { classes: engine.into_classes(), births }
    }

    /// The class of a state after a round. Its number means nothing, and differs from run to run.
    pub(crate) fn class_at(&self, state: u32, round: u32) -> u32 {
        let mut class = self.classes[state as usize];
        while self.births[class as usize].round > round {
            class = self.births[class as usize].parent;
        }
        class
    }

    /// The first round after which two states are in different classes.
    pub(crate) fn separated_at(&self, left: u32, right: u32) -> Option<u32> {
        let [mut left, mut right] = [left, right].map(|state| self.classes[state as usize]);
        let mut earliest = None;
        while left != right {
            // A class has a higher number than its parent.
            let younger = self.births[left.max(right) as usize];
            (left, right) = (left.min(right), younger.parent);
            earliest = Some(younger.round);
        }
        earliest
    }
}
