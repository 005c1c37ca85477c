//! What to keep of a file.

use crate::format;

/// What [`read_any`](super::read_any) keeps of a file. By default, everything.
///
/// The less is observed, the more states are equivalent.
///
/// ```
/// use copar_core::format::drn::ReadOptions;
///
/// let options = ReadOptions::new().ignore_rewards(true).ignore_label("deadlock");
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(super) common: format::ReadOptions,
    pub(super) ignores_rewards: bool,
    pub(super) ignores_action_names: bool,
    pub(super) ignored_labels: Vec<String>,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to drop all reward models, with their state rewards and action rewards.
    pub fn ignore_rewards(mut self, ignore: bool) -> Self {
        self.ignores_rewards = ignore;
        self
    }

    /// Whether to drop the names of actions.
    pub fn ignore_action_names(mut self, ignore: bool) -> Self {
        self.ignores_action_names = ignore;
        self
    }

    /// Drops one more label from every state that has it. `init` still marks the initial states.
    pub fn ignore_label(mut self, label: impl Into<String>) -> Self {
        self.ignored_labels.push(label.into());
        self
    }
}

/// Keeps everything, and reads numbers as the options of all formats say.
impl From<format::ReadOptions> for ReadOptions {
    fn from(common: format::ReadOptions) -> Self {
        Self { common, ..Self::default() }
    }
}
