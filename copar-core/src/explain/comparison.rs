//! The verdict on two systems or two states.

use std::fmt;

use super::pairing::Pairing;
use super::reason::Reason;
use super::start::Start;
use super::verdict::Verdict;
use crate::{Coalgebra, Error, Functor, Options, State};

/// Whether two states, or two systems, are equivalent. It can work out the [`Reason`] if not.
///
/// It comes from [`Coalgebra::compare`], and then holds a copy of both systems, or from
/// [`Coalgebra::compare_states`].
#[must_use]
pub struct Comparison<'a, F: Functor> {
    pairing: Pairing<'a, F>,
    verdict: Verdict,
}

impl<F: Functor> Coalgebra<F> {
    /// Compares the initial states of two systems. Labels are matched by value.
    ///
    /// Several initial states must fall into the same set of classes on both sides, and two initial
    /// distributions must give each class the same probability. A single initial state also counts
    /// as the distribution that is certain of it. It costs a copy and a
    /// [`partition`](Self::partition) of both systems together.
    ///
    /// ```
    /// use copar_core::{Coalgebra, functor};
    ///
    /// type Lts = Coalgebra<functor!(P(char * X))>;
    /// let late: Lts = "P(A × X)\n @initial p\n p: {(a, bc)}\n bc: {(b, end), (c, end)}\n end: {}".parse()?;
    /// let early: Lts =
    ///     "P(A × X)\n @initial q\n q: {(a, b), (a, c)}\n b: {(b, end)}\n c: {(c, end)}\n end: {}".parse()?;
    ///
    /// assert!(late.compare(late.minimize().system())?.is_equivalent());
    /// let reason = late.compare(&early)?.reason().unwrap();
    /// assert_eq!(reason.formula().to_string(), "[a]<c>true");
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a system has no initial state, one has several and the other a distribution, two
    /// [`Dynamic`](crate::Dynamic) systems have different functors, or both together pass a limit.
    pub fn compare<'a>(&'a self, other: &'a Self) -> Result<Comparison<'a, F>, Error> {
        self.compare_with(other, &Options::new())
    }

    /// [`compare`](Self::compare), by the engine that the options choose.
    ///
    /// # Errors
    ///
    /// Those of [`compare`](Self::compare).
    pub fn compare_with<'a>(
        &'a self,
        other: &'a Self,
        options: &Options,
    ) -> Result<Comparison<'a, F>, Error> {
        Ok(Comparison::strong(Pairing::of_systems([self, other])?, options))
    }

    /// Compares two states of this system. It costs a [`partition`](Self::partition).
    ///
    /// ```
    /// use copar_core::{Coalgebra, State, functor};
    ///
    /// let clock = Coalgebra::<functor!(2 * X)>::from_values([(true, 1), (false, 2), (true, 1)])?;
    /// assert!(clock.compare_states(State::new(0), State::new(2))?.is_equivalent());
    /// assert!(!clock.compare_states(State::new(0), State::new(1))?.is_equivalent());
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a state is out of range.
    pub fn compare_states(&self, left: State, right: State) -> Result<Comparison<'_, F>, Error> {
        self.compare_states_with(left, right, &Options::new())
    }

    /// [`compare_states`](Self::compare_states), by the engine that the options choose.
    ///
    /// # Errors
    ///
    /// If a state is out of range.
    pub fn compare_states_with(
        &self,
        left: State,
        right: State,
        options: &Options,
    ) -> Result<Comparison<'_, F>, Error> {
        Ok(Comparison::strong(Pairing::of_states(self, [left, right])?, options))
    }
}

impl<'a, F: Functor> Comparison<'a, F> {
    /// The `judge` decides on the sides of a system that has both.
    pub(crate) fn new(
        pairing: Pairing<'a, F>,
        judge: impl FnOnce(&Coalgebra<F>, &Start) -> Result<Verdict, Error>,
    ) -> Result<Self, Error> {
        Ok(Self { verdict: judge(&pairing.both, &pairing.start)?, pairing })
    }

    fn strong(pairing: Pairing<'a, F>, options: &Options) -> Self {
        let verdict = Verdict::strong(&pairing.start, &pairing.both.partition_with(options));
        Self { pairing, verdict }
    }

    /// The verdict, which is already worked out.
    #[must_use]
    pub fn is_equivalent(&self) -> bool {
        self.verdict.0.is_none()
    }

    /// Works out why the two are not equivalent; `None` if they are.
    ///
    /// It refines again, in O((m + n) log n) and only as far as the difference. Building the
    /// formula evaluates parts of it, which can take its size times that of the systems.
    #[must_use]
    pub fn reason(&self) -> Option<Reason<'a, F>> {
        self.verdict.0.as_deref().map(|witness| Reason::new(&self.pairing, witness))
    }
}

impl<F: Functor> fmt::Debug for Comparison<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Comparison")
            .field("is_equivalent", &self.is_equivalent())
            .finish_non_exhaustive()
    }
}
