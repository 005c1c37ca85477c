//! The result of refinement.

use std::fmt;

use super::ClassMap;
use crate::bitset::BitSet;
use crate::system::Frame;
use crate::{Error, ErrorKind, State};

/// The classes of equivalent states of one system.
///
/// Classes are numbered from 0 in the order of their first states, whatever computed them.
#[derive(Clone)]
#[must_use]
pub struct Partition {
    pub(crate) map: ClassMap,
    /// The first state of each class.
    pub(crate) firsts: Vec<u32>,
    /// That of the system.
    pub(crate) identity: u64,
    pub(super) effort: Effort,
    /// Whether the states of a class have equal values up to it.
    pub(crate) is_strong: bool,
}

/// What it took to find a partition.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effort {
    pub(crate) visits: usize,
    pub(crate) repairs: usize,
    pub(crate) used_incremental: bool,
}

impl Partition {
    /// The identity of one that was deserialized.
    pub(crate) const OF_NO_SYSTEM: u64 = u64::MAX;

    /// Numbers the classes, which are below the number of states, by their first states.
    pub(crate) fn new(mut classes: Vec<u32>, identity: u64, effort: Effort) -> Self {
        // Zero is for a class without a number, so that memory for unused ones is never touched.
        let mut numbers = vec![0; classes.len()];
        let mut firsts = Vec::with_capacity(classes.len().min(1024));
        for (state, class) in (0..).zip(&mut classes) {
            let number = &mut numbers[*class as usize];
            if *number == 0 {
                firsts.push(state);
                *number = firsts.len() as u32;
            }
            *class = *number - 1;
        }
        Self::numbered(classes, firsts, identity, effort)
    }

    /// The same for the classes of another equivalence than the strong one.
    #[inline]
    pub(crate) fn coarser(classes: Vec<u32>, system: &Frame, effort: Effort) -> Self {
        Self { is_strong: false, ..Self::new(classes, system.identity, effort) }
    }

    /// For classes that have those numbers already.
    #[inline]
    pub(super) fn numbered(
        classes: Vec<u32>,
        firsts: Vec<u32>,
        identity: u64,
        effort: Effort,
    ) -> Self {
        Self {
            map: ClassMap::new(classes, firsts.len()),
            firsts,
            identity,
            effort,
            is_strong: true,
        }
    }

    /// The members of some classes, in ascending order.
    pub(super) fn states_in(&self, classes: &[u32]) -> Vec<u32> {
        let mut chosen = BitSet::empty(self.class_count());
        classes.iter().for_each(|&class| _ = chosen.insert(class));
        let states = (0..).zip(&self.map.classes);
        states.filter_map(|(state, &class)| chosen.contains(class).then_some(state)).collect()
    }

    pub(crate) fn check_is_of(&self, system: &Frame) -> Result<(), Error> {
        let could_be =
            self.identity == Self::OF_NO_SYSTEM && self.map.classes.len() == system.states;
        if self.identity != system.identity && !could_be {
            return Err(Error::new(ErrorKind::State, "the partition is that of another system"));
        }
        Ok(())
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.firsts.len()
    }

    /// The class of a state, in constant time, or `None` if the state is out of range.
    pub fn class_of(&self, state: State) -> Option<usize> {
        self.map.class_of(state).map(|class| class as usize)
    }

    /// The states of a class in ascending order; none if the class is out of range.
    ///
    /// The first call takes time linear in the number of states, and later ones constant time.
    pub fn members(&self, class: usize) -> &[State] {
        self.map.members(class)
    }

    /// The [`members`](Self::members) of every class, in order.
    pub fn classes(&self) -> impl DoubleEndedIterator<Item = &[State]> + ExactSizeIterator {
        (0..self.class_count()).map(|class| self.members(class))
    }

    /// For copar's own tests, and no promise: how many edges and cells the engines have read.
    #[doc(hidden)]
    pub fn __visits(&self) -> usize {
        self.effort.visits
    }

    /// For copar's own tests, and no promise: how often a failed exact check was mended.
    #[doc(hidden)]
    pub fn __repairs(&self) -> usize {
        self.effort.repairs
    }

    /// For copar's own tests, and no promise: whether the incremental engine ran.
    #[doc(hidden)]
    pub fn __used_incremental(&self) -> bool {
        self.effort.used_incremental
    }
}

/// Partitions are equal when they put the same numbers of states together.
impl PartialEq for Partition {
    fn eq(&self, other: &Self) -> bool {
        self.map.classes == other.map.classes
    }
}

impl Eq for Partition {}

impl fmt::Debug for Partition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Partition").field(&self.map.classes).finish()
    }
}
