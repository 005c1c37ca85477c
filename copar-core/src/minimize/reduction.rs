//! A smaller system, and how it relates to the one it came from.

use std::fmt;

use crate::refine::ClassMap;
use crate::{Coalgebra, Functor, State};

/// A minimal system, a quotient or a reachable part, with the map from the old states to the new.
///
/// New states are in the order of their first old states, and have their names. States without
/// names go by their new numbers.
#[must_use]
pub struct Reduction<F: Functor> {
    pub(crate) system: Coalgebra<F>,
    pub(crate) map: ClassMap,
}

impl<F: Functor> Reduction<F> {
    /// The new system.
    pub fn system(&self) -> &Coalgebra<F> {
        &self.system
    }

    /// The new system, without the map.
    pub fn into_system(self) -> Coalgebra<F> {
        self.system
    }

    /// The new state of an old one, in constant time. `None` if it was dropped or is out of range.
    pub fn class_of(&self, old: State) -> Option<State> {
        self.map.class_of(old).map(State)
    }

    /// The old states of a new one in ascending order; none if it is out of range.
    ///
    /// The first call takes time linear in the number of old states, and later ones constant time.
    pub fn members(&self, new: State) -> &[State] {
        self.map.members(new.index())
    }
}

impl<F: Functor> Clone for Reduction<F> {
    fn clone(&self) -> Self {
        Self { system: self.system.clone(), map: self.map.clone() }
    }
}

impl<F: Functor> fmt::Debug for Reduction<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reduction")
            .field("old_states", &self.map.classes.len())
            .field("system", &self.system)
            .finish_non_exhaustive()
    }
}
