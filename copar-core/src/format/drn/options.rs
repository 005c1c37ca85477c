//! What to keep of a file.

use crate::format;

/// What [`read_with`](super::read_with) and [`read_any`](super::read_any) keep of a file.
/// By default, everything.
///
/// The less is observed, the more states are equivalent.
///
/// ```
/// use copar_core::format::drn::{self, Dtmc, ReadOptions};
///
/// let file = "@type: DTMC\n@nr_states 2\n@model\nstate 0 init\n1 : 1\nstate 1 done\n0 : 1";
/// let options = ReadOptions::new().ignore_label("done");
/// let (_, chain) = drn::read_with::<Dtmc>(file.as_bytes(), &options)?;
/// assert_eq!(chain.partition().class_count(), 1);
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(in crate::format) common: format::ReadOptions,
    pub(super) ignores_rewards: bool,
    pub(super) ignores_action_names: bool,
    pub(super) ignored_labels: Vec<String>,
    pub(super) observes_initial: bool,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// As [`format::ReadOptions::literal_decimals`].
    pub fn literal_decimals(mut self, literal: bool) -> Self {
        self.common = self.common.literal_decimals(literal);
        self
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

    /// Whether `init` is also a label, so that no initial state is merged with another state. A
    /// property that mentions `"init"` needs that.
    pub fn observe_initial(mut self, observe: bool) -> Self {
        self.observes_initial = observe;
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
