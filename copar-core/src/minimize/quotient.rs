//! The quotient: one state per class, with the edges to the members of a class merged.

use super::Reduction;
use crate::column::normalize;
use crate::{Coalgebra, Error, ErrorKind, Functor, Partition};

impl<F: Functor> Coalgebra<F> {
    /// The system with one state for each class of equivalent states, reachable or not.
    ///
    /// Weights add, cancel and vanish, and sets drop repeats. It costs a
    /// [`partition`](Self::partition) and linear time.
    pub fn quotient(&self) -> Reduction<F> {
        self.collapse(self.partition())
    }

    /// The [`quotient`](Self::quotient), in linear time, by a partition that you have already.
    ///
    /// # Errors
    ///
    /// If the partition is not of this system or of a clone, or comes from another
    /// equivalence than [`Strong`](crate::Strong).
    pub fn quotient_by(&self, partition: &Partition) -> Result<Reduction<F>, Error> {
        partition.check_is_of(&self.frame)?;
        let is_unchecked = cfg!(feature = "serde") && partition.identity == Partition::OF_NO_SYSTEM;
        if !partition.is_strong || is_unchecked && !self.is_stable(partition) {
            let message = "the partition is not that of strong equivalence; `modulo(…).minimize()` \
                           gives the minimal system under another";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        Ok(self.collapse(partition.clone()))
    }

    pub(crate) fn collapse(&self, Partition { map, firsts, .. }: Partition) -> Reduction<F> {
        if firsts.len() == self.frame.states {
            return Reduction { system: self.clone(), map };
        }
        let mut system = self.restrict(&firsts, &map.classes);
        normalize(&mut system.column);
        Reduction { system, map }
    }
}
