//! Comparison, and the reasons for a difference.
//!
//! The verdict comes from the ordinary partition. Only a request for the reason refines again,
//! round by round, and builds a formula from that history, in the manner of Wißmann, Milius and
//! Schröder, "Explaining Behavioural Inequivalence Generically in Quasilinear Time" (CONCUR 2021).

mod assertion;
mod distinguish;
mod evaluate;
mod formula;
mod gaps;
mod join;
mod print;
mod reason;
mod rivals;
mod selection;
mod sides;
mod start;
mod statements;

use std::borrow::Cow;
use std::fmt;

pub use formula::Formula;
pub use reason::Reason;

use self::start::Start;
use crate::system::Initial;
use crate::{Coalgebra, Error, ErrorKind, Functor, Options, State};

/// What reasons and errors call two systems unless they are given names.
const SYSTEM_NAMES: [&str; 2] = ["the first system", "the second system"];

/// Whether two states, or two systems, are equivalent. It can work out the [`Reason`] if not.
///
/// It comes from [`Coalgebra::compare`], and then holds a copy of both systems, or from
/// [`Coalgebra::compare_states`].
#[must_use]
pub struct Comparison<'a, F: Functor> {
    systems: [&'a Coalgebra<F>; 2],
    /// What is compared, in the numbers of its own system.
    sides: [Initial; 2],
    /// The system that has both sides. It is borrowed if they are two states of one system.
    both: Cow<'a, Coalgebra<F>>,
    start: Start,
    is_equivalent: bool,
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
        let (systems, both) = ([self, other], self.join(other)?);
        if let Some(side) = systems.iter().position(|system| system.initial_states().is_empty()) {
            let message = format!("{} has no initial state", SYSTEM_NAMES[side]);
            return Err(Error::new(ErrorKind::State, message));
        }
        let sides = systems.map(|system| system.frame.initial.clone());
        Comparison::new(systems, sides, Cow::Owned(both), options)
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
        let side = |state| Initial::of_states([state]).below(self.state_count());
        Comparison::new([self, self], [side(left)?, side(right)?], Cow::Borrowed(self), options)
    }
}

impl<'a, F: Functor> Comparison<'a, F> {
    fn new(
        systems: [&'a Coalgebra<F>; 2],
        sides: [Initial; 2],
        both: Cow<'a, Coalgebra<F>>,
        options: &Options,
    ) -> Result<Self, Error> {
        let start = Start::new(&sides, second_shift(&both, systems[1]))?;
        let is_equivalent = !start.differs_up_to(&both.partition_with(options).map.classes);
        Ok(Self { systems, sides, both, start, is_equivalent })
    }

    /// The verdict, which is already worked out.
    #[must_use]
    pub fn is_equivalent(&self) -> bool {
        self.is_equivalent
    }

    /// Works out why the two are not equivalent; `None` if they are.
    ///
    /// It refines again, in O((m + n) log n) and only as far as the difference. Building the
    /// formula evaluates parts of it, which can take its size times that of the systems.
    #[must_use]
    pub fn reason(&self) -> Option<Reason<'a, F>> {
        (!self.is_equivalent).then(|| Reason::new(self))
    }
}

/// How far the states of the second system have moved up in the one that has both.
fn second_shift<F: Functor>(both: &Coalgebra<F>, second: &Coalgebra<F>) -> u32 {
    (both.state_count() - second.state_count()) as u32
}

impl<F: Functor> fmt::Debug for Comparison<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Comparison")
            .field("is_equivalent", &self.is_equivalent)
            .finish_non_exhaustive()
    }
}
