//! The number of a state.

use std::fmt;

use crate::limits::MAX_STATES;
use crate::{Error, ErrorKind};

/// A state, by its number in its system. States are numbered from 0 without gaps.
///
/// ```
/// use copar_core::State;
///
/// let state = State::try_from(7_usize)?;
/// assert_eq!((state, usize::from(state), state.to_string()), (State::new(7), 7, "7".into()));
/// assert!(State::try_from(usize::MAX).is_err());
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct State(pub(crate) u32);

impl State {
    /// The state with this number. A system that has no such state refuses it.
    pub const fn new(number: u32) -> Self {
        Self(number)
    }

    /// The number of this state, for use as an index.
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The number of this state, if a system with `count` states has it.
    #[inline]
    pub(crate) fn below(self, count: usize) -> Result<u32, Error> {
        if self.index() < count { Ok(self.0) } else { Err(out_of_range(self.index(), count)) }
    }
}

/// Fails on a number that no system has a state for.
impl TryFrom<usize> for State {
    type Error = Error;

    fn try_from(number: usize) -> Result<Self, Error> {
        next_state(number).map(Self)
    }
}

impl From<State> for usize {
    fn from(state: State) -> Self {
        state.index()
    }
}

/// Shows the number. [`Coalgebra::name`](crate::Coalgebra::name) has the name.
impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cold]
pub(super) fn out_of_range(number: usize, count: usize) -> Error {
    let message = format!("state {number} is out of range: the system has {count} states");
    Error::new(ErrorKind::State, message)
}

/// The number of one more state, after `count` others.
#[inline]
pub(crate) fn next_state(count: usize) -> Result<u32, Error> {
    if count < MAX_STATES {
        return Ok(count as u32);
    }
    Err(Error::new(ErrorKind::Limit, format!("the system passes the limit of {MAX_STATES} states")))
}
