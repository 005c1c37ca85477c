//! What every equivalence can do.

use crate::explain::{Start, Verdict};
use crate::job::Job;
use crate::{Error, Functor, Partition};

/// An equivalence that fits the functor `F`, for [`modulo`](crate::Coalgebra::modulo).
///
/// Like [`Functor`], it is for bounds only: all but [`Minimal`](Self::Minimal) is hidden and may
/// change. Every equivalence fits [`Dynamic`](crate::Dynamic), and is checked when it is used.
#[diagnostic::on_unimplemented(
    message = "the equivalence `{Self}` does not fit this type of system",
    label = "not for this functor",
    note = "`Strong` fits every functor",
    note = "`Branching`, `DpBranching`, `Weak` and `DpWeak` fit `P(A × X)`, `P(X)^A` and `P(X)`, each also with an output: `O × P(A × X)`",
    note = "`Weak` also fits the Markov chains `O × D(X)` and `O × R^X`",
    note = "`Language` fits automata such as `2 × P(A × X)` and `2 × X^A`, and `Trace` and `WeakTrace` also `P(A × X)`"
)]
pub trait Equivalence<F: Functor> {
    /// What minimizing gives. For a bisimilarity, that is a [`Reduction`](crate::Reduction), and for
    /// words a deterministic automaton.
    type Minimal;

    #[doc(hidden)]
    fn partition(&self, job: &Job<'_, F>) -> Result<Partition, Error>;

    #[doc(hidden)]
    fn minimize(&self, job: &Job<'_, F>) -> Result<Self::Minimal, Error>;

    #[doc(hidden)]
    fn decide(&self, job: &Job<'_, F>, start: &Start) -> Result<Verdict, Error>;
}

/// An equivalence to which labels can be silent.
#[diagnostic::on_unimplemented(
    message = "no label is silent under `{Self}`",
    note = "choose an equivalence such as `Branching`, or rename labels with `map`"
)]
pub trait Hides {}
