//! The equivalences for systems with silent steps.

use super::verbs::{Equivalence, Hides};
use crate::explain::{Start, Verdict};
use crate::functors::Compose;
use crate::job::Job;
use crate::silent::{self, Variant};
use crate::{Error, Partition, Reduction, TransitionSystem};

/// Branching bisimilarity: a silent step is ignored if it changes nothing that can be observed.
///
/// It fits every [`TransitionSystem`], and takes O(m log n). On a Kripke structure, `O × P(X)`, it
/// is stuttering equivalence without regard to divergence. If steps have labels, say which are
/// [`silent`](crate::Modulo::silent) or [hidden](crate::Modulo::hiding).
///
/// ```
/// use copar_core::{Branching, Coalgebra, functor};
///
/// let system: Coalgebra<functor!(P(String * X))> =
///     "P(A × X)\n @initial p\n p: {(get, q)}\n q: {(log, r)}\n r: {(put, p)}".parse()?;
/// let minimal = system.modulo(Branching).hiding(|action| action == "log").minimize()?;
/// assert_eq!(minimal.system().to_string(), "P(A × X)\n@initial p\np: {(get, q)}\nq: {(put, p)}\n");
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Branching;

/// [`Branching`] that preserves divergence: whether silent steps can go on for ever within a class.
///
/// In a minimal system, such a class has a silent loop.
#[derive(Clone, Copy, Debug, Default)]
pub struct DpBranching;

/// Weak bisimilarity: any silent steps may come before and after a step that is matched.
///
/// It fits every [`TransitionSystem`]. It costs as much as [`Branching`], and then up to cubic time
/// and quadratic memory in the size of that quotient, within a limit.
///
/// It also fits the Markov chains `O × D(X)` and `O × R^X`, and those of [DRN](crate::format::drn).
/// There it ignores the steps that stay in their class.
///
/// ```
/// use copar_core::{Coalgebra, Weak, functor};
///
/// // Both toss until the coin decides, and then win one time in three.
/// let chain: Coalgebra<functor!(N * D(X))> = "N × D(X)
///     quick: (0, {won: 1/3, lost: 2/3})
///     slow: (0, {won: 1/6, lost: 1/3, slow: 1/2})
///     won: (1, {won: 1})
///     lost: (2, {lost: 1})"
///     .parse()?;
/// assert_eq!(chain.partition().class_count(), 4);
/// assert_eq!(chain.modulo(Weak).partition()?.class_count(), 3);
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Weak;

/// [`Weak`] for transition systems that also preserves divergence, as `dpweak-bisim` does in mCRL2.
#[derive(Clone, Copy, Debug, Default)]
pub struct DpWeak;

pub(super) const WEAK: Variant = Variant { is_weak: true, keeps_divergence: false };

macro_rules! on_transition_systems {
    ($equivalence:ident $(, $bound:ident)?: $variant:expr) => {
        impl Hides for $equivalence {}

        #[diagnostic::do_not_recommend]
        impl<F: TransitionSystem $(+ $bound)?> Equivalence<F> for $equivalence {
            type Minimal = Reduction<F>;

            fn partition(&self, job: &Job<'_, F>) -> Result<Partition, Error> {
                silent::partition(job, $variant)
            }

            fn minimize(&self, job: &Job<'_, F>) -> Result<Reduction<F>, Error> {
                silent::minimize(job, $variant)
            }

            fn decide(&self, job: &Job<'_, F>, start: &Start) -> Result<Verdict, Error> {
                silent::decide(job, start, $variant)
            }
        }
    };
}
on_transition_systems!(Branching: Variant { is_weak: false, keeps_divergence: false });
on_transition_systems!(DpBranching: Variant { is_weak: false, keeps_divergence: true });
on_transition_systems!(DpWeak: Variant { is_weak: true, keeps_divergence: true });
// The bound leaves out `Dynamic`, which can also be a Markov chain.
on_transition_systems!(Weak, Compose: WEAK);
