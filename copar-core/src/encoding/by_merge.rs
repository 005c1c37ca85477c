//! A refinement interface for any functor, built from its `merge`.

use std::fmt;

use super::{Encoding, Merge, Refinement};
use crate::table::Table;

/// The refinement interface that needs nothing but [`Merge::merge`].
///
/// It is exact, but each update merges all the labels into the compound block, so a state with many
/// edges can make the incremental engine quadratic.
pub struct ByMerge<E: Encoding> {
    labels: Table<E::Label>,
}

/// A bag of labels, as their sorted numbers.
#[derive(PartialEq, Eq, Hash)]
pub struct Labels(Vec<u32>);

impl<E: Encoding> Default for ByMerge<E> {
    fn default() -> Self {
        Self { labels: Table::default() }
    }
}

impl<E: Encoding> fmt::Debug for ByMerge<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ByMerge").finish_non_exhaustive()
    }
}

impl<E: Merge> ByMerge<E> {
    fn bag(&mut self, labels: &[E::Label]) -> Labels {
        let mut ids: Vec<u32> =
            labels.iter().map(|label| self.labels.intern(label.clone())).collect();
        ids.sort_unstable();
        Labels(ids)
    }

    fn merged(&mut self, bag: &Labels) -> Labels {
        let mut labels = bag.0.iter().map(|&id| self.labels[id as usize].clone()).collect();
        E::merge(&mut labels);
        self.bag(&labels)
    }
}

impl<E: Merge> Refinement<E> for ByMerge<E> {
    type Weight = Labels;
    type Key = (Labels, Labels);

    fn init(&mut self, _: &E::Shape, labels: &[E::Label]) -> Labels {
        self.bag(labels)
    }

    fn update(&mut self, labels: &[E::Label], rest: &mut Labels) -> (Labels, Self::Key) {
        let part = self.bag(labels);
        let mut leaving = part.0.iter().peekable();
        rest.0.retain(|id| leaving.next_if_eq(&id).is_none());
        let key = (self.merged(&part), self.merged(rest));
        (part, key)
    }
}
