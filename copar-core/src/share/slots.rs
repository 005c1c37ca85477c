//! The states of a share and those that it mentions, by numbers of 32 bits.

use std::ops::Range;

use crate::limits::MAX_STATES;
use crate::table::Table;
use crate::{Error, ErrorKind};

/// The share's own states come first, and then the others in the order of their first mention.
pub(crate) struct Slots {
    pub(crate) own: Range<u64>,
    foreign: Table<u64>,
}

impl Slots {
    #[inline]
    pub(crate) fn new(own: Range<u64>) -> Result<Self, Error> {
        let count = own.end.saturating_sub(own.start);
        if count > MAX_STATES as u64 {
            let message = format!(
                "a share has {count} states, above the limit of {MAX_STATES}: use more processes"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(Self { own: own.start..own.start + count, foreign: Table::default() })
    }

    #[inline]
    pub(crate) fn rows(&self) -> usize {
        (self.own.end - self.own.start) as usize
    }

    /// It wraps only in a share that is refused for its size.
    #[inline]
    pub(crate) fn of(&mut self, state: u64) -> u32 {
        match self.own.contains(&state) {
            true => (state - self.own.start) as u32,
            false => (self.rows() as u32).wrapping_add(self.foreign.intern(state)),
        }
    }

    #[inline]
    pub(crate) fn into_foreign(self) -> Vec<u64> {
        self.foreign.into_vec()
    }
}
