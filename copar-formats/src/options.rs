//! Choices for reading.

use std::path::PathBuf;

use copar_core::format::{self, Notes, drn};

/// How to read a file. Each field is the flag of the `copar` command that has its name, and
/// formats pass over those that do not concern them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The [name](crate::Format::named) of the format. By default the extension or the content tells.
    pub from: Option<String>,
    /// The functor of a `.coalgebra` file without a functor line.
    pub functor: Option<String>,
    /// Each long decimal is what it says.
    pub literal_decimals: bool,
    /// Each long decimal is its simple fraction, if it has one.
    pub rounded_decimals: bool,
    /// Each weight is first rounded to this many significant digits.
    pub round: Option<u8>,
    /// The labels of an `.aut` file are text, and not multi-actions.
    pub literal_labels: bool,
    /// `rate r` and `prob p` in an `.aut` file are weights.
    pub stochastic: bool,
    /// The rewards of a Markov model are dropped.
    pub ignore_rewards: bool,
    /// The action names of a Markov model are dropped.
    pub ignore_action_names: bool,
    /// These labels of a Markov model are dropped.
    pub ignore_label: Vec<String>,
    /// `init` is an observed label of a Markov model.
    pub observe_initial: bool,
    /// A fourth column of an AT&T file is a weight, and not an output.
    pub acceptor: bool,
    /// The table of the input symbols of an AT&T file.
    pub isymbols: Option<PathBuf>,
    /// That of its output symbols.
    pub osymbols: Option<PathBuf>,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The flags that are set, and that only some formats take.
    pub(crate) fn special_flags(&self) -> impl Iterator<Item = &'static str> {
        let flags = [
            ("--functor", self.functor.is_some()),
            ("--literal-labels", self.literal_labels),
            ("--stochastic", self.stochastic),
            ("--ignore-rewards", self.ignore_rewards),
            ("--ignore-action-names", self.ignore_action_names),
            ("--ignore-label", !self.ignore_label.is_empty()),
            ("--observe-initial", self.observe_initial),
            ("--acceptor", self.acceptor),
            ("--isymbols", self.isymbols.is_some()),
            ("--osymbols", self.osymbols.is_some()),
        ];
        flags.into_iter().filter_map(|(flag, is_set)| is_set.then_some(flag))
    }

    pub(crate) fn of_core(&self, notes: &Notes) -> format::ReadOptions {
        let options = format::ReadOptions::new()
            .rounded_decimals(self.rounded_decimals)
            .literal_decimals(self.literal_decimals)
            .round(self.round.unwrap_or(0))
            .multi_actions(!self.literal_labels)
            .notes(notes);
        self.functor.iter().fold(options, |options, functor| options.functor(functor))
    }

    pub(crate) fn of_markov(&self, notes: &Notes) -> drn::ReadOptions {
        let options = drn::ReadOptions::from(self.of_core(notes))
            .ignore_rewards(self.ignore_rewards)
            .ignore_action_names(self.ignore_action_names)
            .observe_initial(self.observe_initial);
        self.ignore_label.iter().fold(options, |options, label| options.ignore_label(label))
    }
}

/// The flags for what is observed of a Markov model.
pub(crate) const MARKOV_FLAGS: &[&str] =
    &["--ignore-rewards", "--ignore-action-names", "--ignore-label", "--observe-initial"];
