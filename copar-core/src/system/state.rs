//! The number of a state.

use crate::limits::MAX_STATES;
use crate::{Error, ErrorKind};

/// A state, by its number in its system. States are numbered from 0 without gaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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
