//! What the command line calls each equivalence.

use clap::ValueEnum;

/// The aliases are mCRL2's names.
#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Name {
    /// Every step counts
    #[default]
    #[value(aliases = ["bisim", "bisim-gv", "bisim-gj", "bisim-gjkw", "bisim-jgkw", "bisim-sig"])]
    Strong,
    /// Silent steps that change nothing are ignored; on a Kripke structure, stuttering
    #[value(aliases = ["branching-bisim", "branching-bisim-gv", "branching-bisim-gj", "branching-bisim-gjkw", "branching-bisim-jgkw", "branching-bisim-sig"])]
    Branching,
    /// The same, but endless silent steps are observed
    #[value(aliases = ["dpbranching-bisim", "dpbranching-bisim-gv", "dpbranching-bisim-gj", "dpbranching-bisim-gjkw", "dpbranching-bisim-jgkw", "dpbranching-bisim-sig"])]
    DpBranching,
    /// Any silent steps may surround a step; also for Markov chains
    #[value(alias = "weak-bisim")]
    Weak,
    /// The same, but endless silent steps are observed
    #[value(alias = "dpweak-bisim")]
    DpWeak,
    /// The same words are accepted; minimizing determinizes
    Language,
    /// The same sequences of labels are possible
    Trace,
    /// The same, without the silent labels
    WeakTrace,
}

impl Name {
    pub fn is_of_words(self) -> bool {
        matches!(self, Self::Language | Self::Trace | Self::WeakTrace)
    }

    pub fn has_silent_steps(self) -> bool {
        !matches!(self, Self::Strong | Self::Trace)
    }
}
