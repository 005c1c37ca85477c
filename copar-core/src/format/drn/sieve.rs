//! Keeps of labels, names and rewards what the options ask for.

use super::observation::Rewards;
use super::{INITIAL, Observation, ReadOptions};
use crate::format::Note;

pub struct Sieve<'a> {
    pub(super) options: &'a ReadOptions,
    /// For each label to ignore, whether it has occurred.
    has_occurred: Vec<bool>,
}

impl<'a> Sieve<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        Self { options, has_occurred: vec![false; options.ignored_labels.len()] }
    }

    /// What is seen of a state, and whether it is initial.
    pub(super) fn state(&mut self, labels: &[&str], rewards: Rewards) -> (Observation, bool) {
        let seen = labels.iter().filter(|label| self.keeps(label)).map(|&label| label.into());
        (Observation::new(seen.collect(), self.rewards(rewards)), labels.contains(&INITIAL))
    }

    /// Whether a label of states is observed. It then counts as one that the file has.
    pub(super) fn keeps(&mut self, label: &str) -> bool {
        let mut is_kept = label != INITIAL || self.options.observes_initial;
        for (ignored, has_occurred) in
            self.options.ignored_labels.iter().zip(&mut self.has_occurred)
        {
            if ignored == label {
                (*has_occurred, is_kept) = (true, false);
            }
        }
        is_kept
    }

    /// What is seen of a choice. The empty name is none.
    pub(super) fn choice(&self, name: &str, rewards: Rewards) -> Observation {
        let is_seen = !name.is_empty() && !self.options.ignores_action_names;
        Observation::new(is_seen.then(|| name.into()).into_iter().collect(), self.rewards(rewards))
    }

    fn rewards(&self, rewards: Rewards) -> Rewards {
        if self.options.ignores_rewards { Vec::new() } else { rewards }
    }

    pub(super) fn join(&mut self, fork: &Self) {
        self.has_occurred.iter_mut().zip(&fork.has_occurred).for_each(|(ours, its)| *ours |= its);
    }

    /// Notes the labels that were to be ignored and never came.
    pub(super) fn finish(&self) {
        for (label, has_occurred) in self.options.ignored_labels.iter().zip(&self.has_occurred) {
            self.options.common.note((!has_occurred).then(|| Note::UnknownLabel(label.clone())));
        }
    }
}
