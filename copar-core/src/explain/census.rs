//! Compares all states of two systems, which need no initial ones.

use crate::{Coalgebra, Error, Functor, Partition, State};

/// A class of equivalent states that has more members in one system than in the other.
///
/// It comes from [`Coalgebra::compare_all_states`].
#[derive(Clone, Debug)]
pub struct UnevenClass([Vec<State>; 2]);

impl UnevenClass {
    /// The members in the first system, and those in the second, each in ascending order.
    pub fn members(&self) -> [&[State]; 2] {
        [&self.0[0], &self.0[1]]
    }

    /// The first such class, in the partition of two systems whose second starts at `shift`.
    pub(crate) fn find(partition: &Partition, shift: usize) -> Option<Self> {
        let (first, second) = partition.map.classes.split_at(shift);
        let mut surplus = vec![0_i32; partition.class_count()];
        first.iter().for_each(|&class| surplus[class as usize] += 1);
        second.iter().for_each(|&class| surplus[class as usize] -= 1);
        let uneven = surplus.iter().position(|&surplus| surplus != 0)? as u32;
        Some(Self([first, second].map(|classes| {
            (0..)
                .zip(classes)
                .filter(|&(_, &class)| class == uneven)
                .map(|(at, _)| State(at))
                .collect()
        })))
    }
}

impl<F: Functor> Coalgebra<F> {
    /// Whether every class of equivalent states has as many members in one system as in the other.
    /// If not, it gives the first class that does not.
    ///
    /// Initial states play no part. On graphs, this is the test of Weisfeiler and Leman. It costs a
    /// copy and a [`partition`](Self::partition) of both systems together.
    ///
    /// ```
    /// use copar_core::{Coalgebra, functor};
    ///
    /// type Graph = Coalgebra<functor!(B(X))>;
    /// let path = Graph::from_values([vec![1], vec![0, 2], vec![1]])?;
    /// let renamed = Graph::from_values([vec![1, 2], vec![0], vec![0]])?;
    /// let triangle = Graph::from_values([vec![1, 2], vec![0, 2], vec![0, 1]])?;
    ///
    /// assert!(path.compare_all_states(&renamed)?.is_none());
    /// let ends = path.compare_all_states(&triangle)?.unwrap();
    /// assert_eq!(ends.members().map(<[_]>::len), [2, 0]);
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If two [`Dynamic`](crate::Dynamic) systems have different functors, or both together pass a limit.
    pub fn compare_all_states(&self, other: &Self) -> Result<Option<UnevenClass>, Error> {
        Ok(UnevenClass::find(&self.join(other)?.partition(), self.state_count()))
    }
}
