//! Building a system by following a successor function.

use std::fmt::Debug;
use std::hash::Hash;

use typed_arena::Arena;

use super::{Coalgebra, Frame, Initial, NameList, State, next_state};
use crate::limits::DEFAULT_EXPLORE_LIMIT;
use crate::table::Table;
use crate::{Error, ErrorKind, Functor};

/// The user's states so far. The arena lets one be borrowed while its successors are added.
struct Found<'a, S> {
    arena: &'a Arena<S>,
    numbers: Table<&'a S>,
    limit: usize,
}

impl<S: Eq + Hash> Found<'_, S> {
    #[inline]
    fn number(&mut self, state: S) -> Result<u32, Error> {
        if let Some(number) = self.numbers.find::<S>(&state) {
            return Ok(number);
        }
        if self.numbers.len() >= self.limit {
            let message = format!(
                "exploring passed the limit of {} states; `explore_up_to` sets another",
                self.limit
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        next_state(self.numbers.len())?;
        Ok(self.numbers.add(self.arena.alloc(state)))
    }
}

impl<F: Functor> Coalgebra<F> {
    /// The system of all that the `initial` states reach, where `step` gives the value of a state.
    ///
    /// Also returns your states: the one at [`State::index`] is that state of the system. They are
    /// numbered breadth first, and `step` runs once for each.
    ///
    /// ```
    /// use copar_core::{Coalgebra, functor};
    ///
    /// let (system, piles) =
    ///     Coalgebra::<functor!(P(X))>::explore([4_u32], |&pile| (0..pile).rev().take(2).collect())?;
    /// assert_eq!(piles, [4, 3, 2, 1, 0]);
    /// assert_eq!(system.edge_count(), 7);
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there are more than ten million states, so that an infinite system ends, or if a value is
    /// not one of the functor.
    pub fn explore<S: Eq + Hash>(
        initial: impl IntoIterator<Item = S>,
        step: impl FnMut(&S) -> F::Value<S>,
    ) -> Result<(Self, Vec<S>), Error> {
        Self::explore_up_to(DEFAULT_EXPLORE_LIMIT, initial, step)
    }

    /// [`explore`](Self::explore) with a limit of your own.
    ///
    /// # Errors
    ///
    /// If there are more than `limit` states, or if a value is not one of the functor.
    pub fn explore_up_to<S: Eq + Hash>(
        limit: usize,
        initial: impl IntoIterator<Item = S>,
        mut step: impl FnMut(&S) -> F::Value<S>,
    ) -> Result<(Self, Vec<S>), Error> {
        Self::try_explore(limit, initial, |state| Ok(step(state)))
    }

    /// [`explore_up_to`](Self::explore_up_to), for a `step` that can fail.
    ///
    /// ```
    /// use copar_core::{Coalgebra, Error, distribution, functor};
    ///
    /// let (walk, _) = Coalgebra::<functor!(2 * D(X))>::try_explore(100, [0], |&place| {
    ///     Ok::<_, Error>((place == 3, distribution([(0, 0.25), ((place + 1) % 4, 0.75)])?))
    /// })?;
    /// assert_eq!(walk.state_count(), 4);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `step`, and those of [`explore_up_to`](Self::explore_up_to).
    pub fn try_explore<S: Eq + Hash, E: From<Error>>(
        limit: usize,
        initial: impl IntoIterator<Item = S>,
        step: impl FnMut(&S) -> Result<F::Value<S>, E>,
    ) -> Result<(Self, Vec<S>), E> {
        Self::search(limit, initial, step, |number, _| number.to_string())
    }

    /// [`explore`](Self::explore) that names each state by its `Debug` text, for reasons, errors and pictures.
    ///
    /// A state whose text is taken gets `#` and its number after it.
    ///
    /// ```
    /// use copar_core::{Coalgebra, State, functor};
    ///
    /// #[derive(Debug, PartialEq, Eq, Hash)]
    /// struct Buffer {
    ///     full: bool,
    /// }
    ///
    /// let (buffer, _) = Coalgebra::<functor!(2 * X)>::explore_named([Buffer { full: false }], |it| {
    ///     (it.full, Buffer { full: !it.full })
    /// })?;
    /// assert_eq!(buffer.name(State::new(1)).unwrap(), "Buffer { full: true }");
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`explore`](Self::explore).
    pub fn explore_named<S: Eq + Hash + Debug>(
        initial: impl IntoIterator<Item = S>,
        mut step: impl FnMut(&S) -> F::Value<S>,
    ) -> Result<(Self, Vec<S>), Error> {
        Self::try_explore_named(DEFAULT_EXPLORE_LIMIT, initial, |state| Ok(step(state)))
    }

    /// [`try_explore`](Self::try_explore), with the names of [`explore_named`](Self::explore_named).
    ///
    /// # Errors
    ///
    /// Those of [`try_explore`](Self::try_explore).
    pub fn try_explore_named<S: Eq + Hash + Debug, E: From<Error>>(
        limit: usize,
        initial: impl IntoIterator<Item = S>,
        step: impl FnMut(&S) -> Result<F::Value<S>, E>,
    ) -> Result<(Self, Vec<S>), E> {
        let (mut system, states) = Self::search(limit, initial, step, |_, it| format!("{it:?}"))?;
        let mut names = NameList::default();
        for (number, state) in states.iter().enumerate() {
            let mut name = format!("{state:?}");
            while names.find(&name).is_some() {
                name = format!("{name} #{number}");
            }
            names.push(&name);
        }
        system.frame.names = names.into();
        Ok((system, states))
    }

    /// `name` is what an error calls a state.
    fn search<S: Eq + Hash, E: From<Error>>(
        limit: usize,
        initial: impl IntoIterator<Item = S>,
        mut step: impl FnMut(&S) -> Result<F::Value<S>, E>,
        name: impl Fn(usize, &S) -> String,
    ) -> Result<(Self, Vec<S>), E> {
        let arena = Arena::new();
        let mut found = Found { arena: &arena, numbers: Table::default(), limit };
        let initial = initial.into_iter().map(|state| found.number(state).map(State));
        let initial = Initial::of_states(initial.collect::<Result<Vec<_>, _>>()?);
        let (mut column, mut done) = (F::column(), 0);
        while let Some(&state) = found.numbers.get(done) {
            F::push(&mut column, step(state)?, &mut |target| found.number(target))
                .map_err(|error| error.in_state(&name(done, state)))?;
            done += 1;
        }
        drop(found);
        Ok((Self::assemble(column, Frame { initial, ..Frame::new(done) })?, arena.into_vec()))
    }
}
