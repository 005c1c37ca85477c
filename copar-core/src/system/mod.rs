//! Systems: a column with one row per state, the states' names, and where to start.

mod builder;
mod encoded;
mod explore;
mod initial;
mod names;
mod state;
mod values;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use copar_syntax::Expr;

pub use builder::Builder;
pub use encoded::{Edge, Encoded, Target};
pub(crate) use initial::Initial;
pub(crate) use names::{NameList, Names, Roll};
pub use state::State;
pub(crate) use state::next_state;

use crate::column::{Column, Rows, batch_size, normalize};
use crate::limits::MAX_CELLS;
use crate::{Error, ErrorKind, Functor, Rational};

/// A system of the type `F`: finitely many states, each with a value that says where it leads.
///
/// Make one with [`explore`](Self::explore), [`builder`](Self::builder),
/// [`from_values`](Self::from_values), `coalgebra!` or `parse`. Values are merged on the way in: sets
/// have no repeats, the weights of equal keys are added, and neutral weights are gone.
///
/// ```
/// use copar_core::{Coalgebra, functor};
///
/// // A counter modulo 6 that accepts at even numbers.
/// let (counter, _) = Coalgebra::<functor!(2 * X)>::explore([0], |n| (n % 2 == 0, (n + 1) % 6))?;
/// assert_eq!(counter.minimize().system().state_count(), 2);
/// # Ok::<(), copar_core::Error>(())
/// ```
pub struct Coalgebra<F: Functor> {
    pub(crate) column: F::Column,
    pub(crate) frame: Frame,
}

/// All that a system holds besides its values.
#[derive(Clone)]
pub(crate) struct Frame {
    pub(crate) states: usize,
    pub(crate) names: Names,
    pub(crate) initial: Initial,
    /// The functor as a file spelled it.
    pub(crate) expr: Option<Arc<Expr>>,
    /// Shared by the systems that have the same values, so that they can share a partition.
    pub(crate) identity: u64,
}

impl Frame {
    /// For states that have no names, and of which none is initial.
    pub(crate) fn new(states: usize) -> Self {
        static SYSTEMS: AtomicU64 = AtomicU64::new(0);
        let identity = SYSTEMS.fetch_add(1, Ordering::Relaxed);
        Self { states, names: Names::default(), initial: Initial::default(), expr: None, identity }
    }

    pub(crate) fn restrict(&self, kept: &[u32], map: &[u32]) -> Self {
        let (names, initial) = (self.names.select(kept), self.initial.rename(map));
        Self { names, initial, expr: self.expr.clone(), ..Self::new(kept.len()) }
    }
}

impl<F: Functor> Coalgebra<F> {
    /// Makes a system of a column with one row per state, and brings its values into normal form.
    ///
    /// Every state in the column and among the initial ones must be in range.
    pub(crate) fn assemble(mut column: F::Column, frame: Frame) -> Result<Self, Error> {
        check_cells(frame.states + column.size().cells)?;
        normalize(&mut column);
        Ok(Self { column, frame })
    }

    pub(crate) fn expr(&self) -> Cow<'_, Expr> {
        self.frame.expr.as_deref().map_or_else(|| Cow::Owned(F::expr()), Cow::Borrowed)
    }

    /// The system of some states, which `map` numbers in order along with all that they lead to.
    ///
    /// If `map` merges states, the values are out of normal form until the column is merged.
    pub(crate) fn restrict(&self, kept: &[u32], map: &[u32]) -> Self {
        Self { column: self.column_of(kept, map), frame: self.frame.restrict(kept, map) }
    }

    /// The same without names and initial states.
    pub(crate) fn restrict_values(&self, kept: &[u32], map: &[u32]) -> Self {
        let frame = Frame { expr: self.frame.expr.clone(), ..Frame::new(kept.len()) };
        Self { column: self.column_of(kept, map), frame }
    }

    #[inline]
    fn column_of(&self, kept: &[u32], map: &[u32]) -> F::Column {
        let mut column = self.column.select(Rows::of(kept));
        column.rename(map);
        column
    }

    /// The size of the system for the cost of a pass over it.
    pub(crate) fn cells(&self) -> usize {
        self.frame.states + self.column.size().cells
    }

    /// How many states to work on at once.
    pub(crate) fn batch_size(&self) -> usize {
        batch_size(self.frame.states, self.column.size().cells)
    }

    /// The functor, as the first line of a file has it.
    pub fn functor(&self) -> String {
        self.expr().to_string()
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.frame.states
    }

    /// The number of edges: how often states occur in values. A repeat in a bag counts once.
    pub fn edge_count(&self) -> usize {
        self.column.size().edges
    }

    /// All states, in the order in which they were made, found or defined in a file.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator + use<F> {
        (0..self.frame.states as u32).map(State)
    }

    /// The state of this name. The first two calls take linear time, and later ones constant time.
    pub fn state(&self, name: &str) -> Option<State> {
        self.frame.names.find(name).filter(|state| state.index() < self.frame.states)
    }

    /// The name of a state, or `None` if it is out of range. Without names, states go by number.
    pub fn name(&self, state: State) -> Option<Cow<'_, str>> {
        (state.index() < self.frame.states).then(|| self.frame.names.get(state.0))
    }

    /// The value of a state, or `None` if it is out of range. It takes time linear in the value.
    ///
    /// The members of a set, bag or weighted map come in no particular order, though in the same on
    /// every run. So `==` can tell two equal values apart.
    pub fn value(&self, state: State) -> Option<F::Value<State>> {
        (state.index() < self.frame.states)
            .then(|| F::value(&self.column, state.index(), &mut State))
    }

    /// The values of all [`states`](Self::states), in order. Each takes time linear in its size.
    ///
    /// ```
    /// use copar_core::{Coalgebra, State, functor};
    ///
    /// let system = Coalgebra::<functor!(char * X)>::from_values([('a', 1), ('b', 1)])?;
    /// let table: Vec<_> = system.values().collect();
    /// assert_eq!(table, [('a', State::new(1)), ('b', State::new(1))]);
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    pub fn values(&self) -> impl DoubleEndedIterator<Item = F::Value<State>> + ExactSizeIterator {
        (0..self.frame.states).map(|row| F::value(&self.column, row, &mut State))
    }

    /// The initial states, or those that the initial distribution gives a weight.
    pub fn initial_states(&self) -> &[State] {
        self.frame.initial.states()
    }

    /// The initial distribution, if the system has one.
    pub fn initial_distribution(&self) -> Option<impl Iterator<Item = (State, &Rational)>> {
        let initial = &self.frame.initial;
        initial.weights().map(|weights| initial.states().iter().copied().zip(weights))
    }

    /// Makes exactly these states initial.
    ///
    /// # Errors
    ///
    /// If a state is out of range. The system then stays as it was.
    pub fn set_initial_states(
        &mut self,
        states: impl IntoIterator<Item = State>,
    ) -> Result<(), Error> {
        self.frame.initial = Initial::of_states(states).below(self.frame.states)?;
        Ok(())
    }

    /// Replaces the initial states by a distribution. Weights of one state add.
    ///
    /// # Errors
    ///
    /// If a state is out of range, a weight is negative, or the sum is not 1. The system then stays
    /// as it was.
    pub fn set_initial_distribution(
        &mut self,
        distribution: impl IntoIterator<Item = (State, Rational)>,
    ) -> Result<(), Error> {
        self.frame.initial = Initial::of_distribution_below(self.frame.states, distribution)?;
        Ok(())
    }
}

impl<F: Functor> Clone for Coalgebra<F> {
    fn clone(&self) -> Self {
        Self { column: self.column.clone(), frame: self.frame.clone() }
    }
}

/// Shows the functor and the sizes. `Display` shows the values.
impl<F: Functor> fmt::Debug for Coalgebra<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Coalgebra")
            .field("functor", &self.functor())
            .field("states", &self.state_count())
            .field("edges", &self.edge_count())
            .finish_non_exhaustive()
    }
}

pub(crate) fn check_cells(cells: usize) -> Result<(), Error> {
    if cells > MAX_CELLS {
        let message = format!(
            "the system has {cells} states, edges and labels in all, above the limit of {MAX_CELLS}"
        );
        return Err(Error::new(ErrorKind::Limit, message));
    }
    Ok(())
}
