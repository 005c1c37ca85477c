//! The numbers that states have in a file, and in its columns.

use super::{Declared, Line};
use crate::Error;
use crate::format::ReadOptions;
use crate::share::Slots;

/// They are the same, unless only a portion of the file is read.
pub(crate) struct Numbering {
    pub(crate) count: u64,
    slots: Option<Slots>,
}

impl Numbering {
    pub(crate) fn new(states: &Declared, options: &ReadOptions) -> Result<Self, Error> {
        let count = states.count;
        let own =
            options.portion.as_ref().map(|it| it.states.start.min(count)..it.states.end.min(count));
        Ok(Self { count, slots: own.map(Slots::new).transpose()? })
    }

    /// One for a fork, which a portion does not have.
    pub(crate) fn fork(&self) -> Option<Self> {
        self.slots.is_none().then(|| self.same())
    }

    pub(crate) fn same(&self) -> Self {
        Self { count: self.count, slots: None }
    }

    #[inline(always)]
    pub(crate) fn read(&mut self, line: &mut Line<'_>) -> Result<u32, Error> {
        let state = line.wide_state(self.count)?;
        Ok(self.slots.as_mut().map_or(state as u32, |slots| slots.of(state)))
    }

    /// The states that have rows.
    #[inline]
    pub(crate) fn own(&self) -> std::ops::Range<u64> {
        self.slots.as_ref().map_or(0..self.count, |slots| slots.own.clone())
    }

    /// The states in the slots after those.
    pub(crate) fn into_foreign(self) -> Vec<u64> {
        self.slots.map(Slots::into_foreign).unwrap_or_default()
    }
}
