//! Building a system by hand: states first, values later.

use std::borrow::Cow;
use std::fmt;

use super::{Coalgebra, Frame, Initial, NameList, Names, State, next_state};
use crate::column::{Column, Rows};
use crate::error::quote;
use crate::{Error, ErrorKind, Functor, Rational};

const UNDEFINED: u32 = u32::MAX;

/// Builds a [`Coalgebra`] in two steps, so that cycles are easy: make states, then define them, in
/// any order. Building takes linear time in all.
///
/// ```
/// use copar_core::{Coalgebra, functor};
///
/// let mut builder = Coalgebra::<functor!(P(char * X))>::builder();
/// let (ping, pong) = (builder.state("ping"), builder.state("pong"));
/// builder.define(ping, vec![('a', pong)])?;
/// builder.define(pong, vec![('a', ping), ('a', pong)])?;
/// builder.initial(ping);
/// assert_eq!(builder.build()?.minimize().system().state_count(), 1);
/// # Ok::<(), copar_core::Error>(())
/// ```
pub struct Builder<F: Functor> {
    /// The values, in the order of their definition.
    column: F::Column,
    defined: u32,
    draft: Draft,
}

/// The part of a builder that is the same for every functor.
#[derive(Clone, Default)]
struct Draft {
    /// For each state, the row of its value.
    rows: Vec<u32>,
    names: NameList,
    /// The state of each name, in ascending order.
    named: Vec<State>,
    initial: Vec<State>,
    distribution: Option<Vec<(State, Rational)>>,
}

impl<F: Functor> Coalgebra<F> {
    /// A builder without states.
    pub fn builder() -> Builder<F> {
        Builder::default()
    }
}

impl<F: Functor> Builder<F> {
    /// The state of this name, which is made if it is new.
    pub fn state(&mut self, name: impl AsRef<str>) -> State {
        self.draft.state(name.as_ref())
    }

    /// A new state without a name. It goes by its number, with `_` in front if that name is taken.
    pub fn unnamed_state(&mut self) -> State {
        self.draft.unnamed_state()
    }

    /// Gives a state its value.
    ///
    /// # Errors
    ///
    /// If the state has a value already, a state is out of range, or the value is not one of the
    /// functor, such as a distribution that does not sum to 1. Nothing is defined then, and the
    /// builder can go on after work that is linear in its size.
    pub fn define(&mut self, state: State, value: F::Value<State>) -> Result<(), Error> {
        self.draft.check_undefined(state)?;
        let count = self.draft.rows.len();
        if let Err(error) = F::push(&mut self.column, value, &mut |target| target.below(count)) {
            self.column = self.column.select(Rows::span(0..self.defined as usize));
            return Err(error.in_state(&self.draft.name(state)));
        }
        self.draft.rows[state.index()] = self.defined;
        self.defined += 1;
        Ok(())
    }

    /// Adds an initial state. It replaces an initial distribution.
    pub fn initial(&mut self, state: State) -> &mut Self {
        self.draft.initial.push(state);
        self.draft.distribution = None;
        self
    }

    /// Sets an initial distribution. It replaces the initial states.
    pub fn initial_distribution(
        &mut self,
        distribution: impl IntoIterator<Item = (State, Rational)>,
    ) -> &mut Self {
        self.draft.initial.clear();
        self.draft.distribution = Some(distribution.into_iter().collect());
        self
    }

    /// The finished system. Its states are those of the builder.
    ///
    /// # Errors
    ///
    /// If a state has no value, an initial state is out of range, the initial distribution is none,
    /// or the system passes a limit.
    pub fn build(self) -> Result<Coalgebra<F>, Error> {
        let (rows, frame) = self.draft.finish()?;
        let column =
            if rows.is_sorted() { self.column } else { self.column.select(Rows::List(&rows)) };
        Coalgebra::assemble(column, frame)
    }
}

impl Draft {
    fn state(&mut self, name: &str) -> State {
        let id = self.names.intern(name) as usize;
        if id == self.named.len() {
            let state = self.unnamed_state();
            self.named.push(state);
        }
        self.named[id]
    }

    #[inline]
    fn unnamed_state(&mut self) -> State {
        self.rows.push(UNDEFINED);
        State((self.rows.len() - 1) as u32)
    }

    fn name(&self, state: State) -> Cow<'_, str> {
        if let Ok(id) = self.named.binary_search(&state) {
            return self.names.get(id as u32).into();
        }
        let mut name = state.0.to_string();
        while self.names.find(&name).is_some() {
            name.insert(0, '_');
        }
        name.into()
    }

    fn fault(&self, state: State, cause: &str) -> Error {
        Error::new(ErrorKind::State, format!("state {} {cause}", quote(&self.name(state))))
    }

    #[inline]
    fn check_undefined(&self, state: State) -> Result<(), Error> {
        match self.rows[state.below(self.rows.len())? as usize] {
            UNDEFINED => Ok(()),
            _ => Err(self.fault(state, "is defined twice")),
        }
    }

    /// The row of each state, and the rest of the system.
    fn finish(mut self) -> Result<(Vec<u32>, Frame), Error> {
        let count = self.rows.len();
        next_state(count.saturating_sub(1))?;
        if let Some(state) = self.rows.iter().position(|&row| row == UNDEFINED) {
            return Err(self.fault(State(state as u32), "is never defined"));
        }
        let initial = match self.distribution.take() {
            Some(distribution) => Initial::of_distribution_below(count, distribution)?,
            None => Initial::of_states(self.initial.iter().copied()).below(count)?,
        };
        let names = match self.named.len() {
            0 => Names::default(),
            named if named == count => self.names.into(),
            _ => {
                let mut all = NameList::default();
                (0..count as u32).for_each(|state| all.push(&self.name(State(state))));
                all.into()
            }
        };
        Ok((self.rows, Frame { names, initial, ..Frame::new(count) }))
    }
}

impl<F: Functor> Default for Builder<F> {
    fn default() -> Self {
        Self { column: F::column(), defined: 0, draft: Draft::default() }
    }
}

impl<F: Functor> Clone for Builder<F> {
    fn clone(&self) -> Self {
        Self { column: self.column.clone(), defined: self.defined, draft: self.draft.clone() }
    }
}

impl<F: Functor> fmt::Debug for Builder<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder")
            .field("states", &self.draft.rows.len())
            .field("defined", &self.defined)
            .finish_non_exhaustive()
    }
}
