//! The equivalences of words, and the verbs that only they have.

use std::fmt;

use super::modulo::Modulo;
use super::verbs::{Equivalence, Hides};
use crate::explain::{Pairing, Start, Verdict};
use crate::job::Job;
use crate::language::verbs::{View, Work};
use crate::language::{Acceptance, Automaton, Symbol, Table};
use crate::{Coalgebra, Comparison, Error, Partition, Reason, Reduction, State};

/// Every word has the same output, which for an acceptor is to have the same language.
///
/// It fits every [`Automaton`]. Several initial states mean their union, and the
/// [`silent`](Modulo::silent) labels are ε. Minimizing gives the smallest partial deterministic
/// automaton. That and comparing can take exponential time, within a [limit](crate::Options::max_states).
///
/// ```
/// use copar_core::{Coalgebra, Language, functor};
///
/// type Nfa = Coalgebra<functor!(2 * P(char * X))>;
/// let ends_in_ab: Nfa =
///     "2 × P(A × X)\n @initial p\n p: (0, {(a, p), (b, p), (a, q)})\n q: (0, {(b, r)})\n r: (1, {})".parse()?;
/// let ends_in_b: Nfa = "2 × P(A × X)\n @initial p\n p: (0, {(a, p), (b, p), (b, q)})\n q: (1, {})".parse()?;
///
/// assert_eq!(ends_in_ab.modulo(Language).minimize()?.edge_count(), 6);
/// assert!(ends_in_ab.modulo(Language).included_in(&ends_in_b)?.holds());
/// assert_eq!(ends_in_b.modulo(Language).included_in(&ends_in_ab)?.word(), Some(vec!['b']));
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Language;

/// The same sequences of labels are possible: [`Language`] where every state accepts.
///
/// It fits the automata without an output, and those with `2`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Trace;

/// [`Trace`] without the [`silent`](Modulo::silent) and [hidden](Modulo::hiding) labels.
#[derive(Clone, Copy, Debug, Default)]
pub struct WeakTrace;

impl Hides for Language {}
impl Hides for WeakTrace {}

/// An equivalence that looks at words.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no equivalence of words for this type of system",
    note = "`Language` fits every automaton, and `Trace` and `WeakTrace` those without an output or with `2`"
)]
pub trait ByWords<F: Automaton> {
    fn view() -> View<F::Output>;
}

macro_rules! by_words {
    ($equivalence:ident $(, $bound:ident)?: $view:expr) => {
        #[diagnostic::do_not_recommend]
        impl<F: Automaton$(<Output: $bound>)?> ByWords<F> for $equivalence {
            fn view() -> View<F::Output> {
                $view
            }
        }

        #[diagnostic::do_not_recommend]
        impl<F: Automaton$(<Output: $bound>)?> Equivalence<F> for $equivalence {
            type Minimal = Coalgebra<F::Partial>;

            fn partition(&self, job: &Job<'_, F>) -> Result<Partition, Error> {
                Work::new(job, $view)?.partition()
            }

            fn minimize(&self, job: &Job<'_, F>) -> Result<Self::Minimal, Error> {
                Work::new(job, $view)?.minimize()
            }

            fn decide(&self, job: &Job<'_, F>, start: &Start) -> Result<Verdict, Error> {
                Work::new(job, $view)?.decide(start, false)
            }
        }
    };
}
by_words!(Language: View { name: "language", yes: None, needs_silence: false });
by_words!(Trace, Acceptance: View { name: "trace", yes: Some(Acceptance::yes()), needs_silence: false });
by_words!(WeakTrace, Acceptance: View { name: "weak-trace", yes: Some(Acceptance::yes()), needs_silence: true });

/// Whether one automaton has no word that another lacks. It comes from [`Modulo::included_in`].
#[must_use]
pub struct Inclusion<'a, F: Automaton>(Comparison<'a, F>);

impl<'a, F: Automaton> Inclusion<'a, F> {
    /// The verdict.
    #[must_use]
    pub fn holds(&self) -> bool {
        self.0.is_equivalent()
    }

    /// A shortest word of the first that the second lacks.
    #[must_use]
    pub fn word(&self) -> Option<Vec<F::Letter>> {
        self.reason()?.letters()
    }

    /// That word as a reason, which can be printed and [checked](Reason::check).
    #[must_use]
    pub fn reason(&self) -> Option<Reason<'a, F>> {
        self.0.reason()
    }
}

impl<F: Automaton> fmt::Debug for Inclusion<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inclusion").field("holds", &self.holds()).finish_non_exhaustive()
    }
}

impl<F: Automaton> Reason<'_, F> {
    /// The word that tells two automata apart, if the reason is one, as it always is for languages and traces.
    pub fn letters(&self) -> Option<Vec<F::Letter>> {
        let formula = self.formula();
        let numbers = formula.inspect(|logic, root| logic.word(root))?;
        Some(
            numbers
                .into_iter()
                .map(|number| F::letter(&formula.samples, &formula.expr, number as u32))
                .collect(),
        )
    }
}

impl<F: Automaton> Coalgebra<F> {
    /// Drops the states that reach no output but the neutral one, and the steps to them, in linear time.
    ///
    /// If that would drop all initial states, the first stays, without steps.
    ///
    /// # Errors
    ///
    /// If it starts in a distribution, or a [`Dynamic`](crate::Dynamic) system is no automaton.
    pub fn trim(&self) -> Result<Reduction<F::Partial>, Error> {
        self.modulo(Language).work(self, |work| work.trim())
    }

    /// [`Modulo::determinize`] under [`Language`], without silent labels.
    ///
    /// # Errors
    ///
    /// Those of [`Modulo::determinize`].
    pub fn determinize(&self) -> Result<Coalgebra<F::Partial>, Error> {
        self.modulo(Language).determinize()
    }
}

impl<'a, F: Automaton, E> Modulo<'a, F, E> {
    fn work<T>(
        &self,
        system: &Coalgebra<F>,
        work: impl FnOnce(Work<'_, '_, F>) -> Result<T, Error>,
    ) -> Result<T, Error>
    where
        E: ByWords<F>,
    {
        work(Work::new(&self.job(system)?, E::view())?)
    }

    /// The subset construction: a state for each set that a word leads to, but for the empty one.
    ///
    /// # Errors
    ///
    /// If no state is initial, and those of [every verb](Self).
    pub fn determinize(&self) -> Result<Coalgebra<F::Partial>, Error>
    where
        E: ByWords<F>,
    {
        Ok(self.work(self.system, |work| work.determinize())?.0)
    }

    /// [`determinize`](Self::determinize), and for each new state its old ones in ascending order.
    ///
    /// # Errors
    ///
    /// Those of [`determinize`](Self::determinize).
    #[expect(clippy::type_complexity, reason = "an alias would hide what it is")]
    pub fn determinize_with_sets(&self) -> Result<(Coalgebra<F::Partial>, Vec<Vec<State>>), Error>
    where
        E: ByWords<F>,
    {
        let (dfa, members) = self.work(self.system, |work| work.determinize())?;
        let sets =
            dfa.states().map(|set| members[set.0].iter().copied().map(State).collect()).collect();
        Ok((dfa, sets))
    }

    /// The minimal automaton as a dense table.
    ///
    /// # Errors
    ///
    /// Those of [`determinize`](Self::determinize).
    pub fn table(&self) -> Result<Table<F::Letter, F::Output>, Error>
    where
        E: ByWords<F>,
        F::Letter: Symbol,
    {
        self.work(self.system, |work| work.table())
    }

    /// Whether every word of this automaton is one of another. In general: whether joining the
    /// output of any word here to that of the other changes nothing.
    ///
    /// # Errors
    ///
    /// Those of [`compare`](Self::compare).
    pub fn included_in(&self, other: &'a Coalgebra<F>) -> Result<Inclusion<'a, F>, Error>
    where
        E: ByWords<F>,
    {
        let pairing = Pairing::of_systems([self.system, other])?;
        Comparison::new(pairing, |both, start| self.work(both, |work| work.decide(start, true)))
            .map(Inclusion)
    }
}
