//! One value of a basic functor, and the laws that can be tried on it alone.

use std::collections::BTreeMap;
use std::fmt::Debug;

use super::maps::{Dice, Map, StateMap};
use super::violation::{Law, Violation};
use crate::Merge;
use crate::weight::residue::PRIME;

/// In how many orders the edges of a value are tried.
const ORDERS: usize = 4;

/// A value and its encoding.
pub(super) struct Sample<E: Merge> {
    pub(super) value: E::Value<usize>,
    pub(super) shape: E::Shape,
    pub(super) edges: Vec<(E::Label, usize)>,
}

impl<E> Sample<E>
where
    E: Merge<Value<usize>: Clone + Eq + Debug, Shape: Debug, Label: Debug>,
{
    pub(super) fn new(value: E::Value<usize>) -> Self {
        let mut edges = Vec::new();
        let shape = E::encode(value.clone(), |label, state| edges.push((label, state)));
        Self { value, shape, edges }
    }

    /// The labels on the edges into each class.
    pub(super) fn bags(&self, q: &StateMap) -> BTreeMap<usize, Vec<E::Label>> {
        let mut bags = BTreeMap::<_, Vec<_>>::new();
        for (label, state) in &self.edges {
            bags.entry(q.of(*state)).or_default().push(label.clone());
        }
        bags
    }

    fn labels_to(&self, state: usize) -> Vec<E::Label> {
        self.edges.iter().filter(|edge| edge.1 == state).map(|edge| edge.0.clone()).collect()
    }

    fn states(&self) -> Vec<usize> {
        self.bags(&StateMap::default()).into_keys().collect()
    }

    pub(super) fn mergings(&self) -> Vec<StateMap> {
        StateMap::mergings(&self.states())
    }

    pub(super) fn image(&self, q: &StateMap, map: Map<'_, E::Value<usize>>) -> Self {
        Self::new(map(&self.value, &|state| q.of(state)))
    }

    pub(super) fn decodes(&self, map: Map<'_, E::Value<usize>>) -> Result<(), Violation> {
        let Self { value, shape, edges } = self;
        E::check(shape, edges.iter().map(|(label, _)| label))
            .map_err(|error| Law::Decoding.broken(format!("`check` refuses {value:?}: {error}")))?;
        let canonical = |value: &E::Value<usize>| map(value, &|state| state);
        let (mut edges, mut dice) = (edges.clone(), Dice::default());
        for order in 0..ORDERS {
            let decoded = E::decode(shape, edges.clone());
            Law::Decoding.demand(
                decoded.as_ref().map(canonical) == Some(canonical(value)),
                || {
                    format!(
                        "{value:?} has the shape {shape:?} and the edges {edges:?}, \
                         which decode to {decoded:?}"
                    )
                },
            )?;
            if order == 0 { edges.reverse() } else { dice.shuffle(&mut edges) }
        }
        Ok(())
    }

    pub(super) fn is_uniform(&self, map: Map<'_, E::Value<usize>>) -> Result<(), Violation> {
        for q in self.mergings() {
            let image = self.image(&q, map);
            let step = || format!("under {q}, {:?} becomes {:?}", self.value, image.value);
            Law::Uniformity.demand(self.shape == image.shape, || {
                format!("{}, and the shape {:?} becomes {:?}", step(), self.shape, image.shape)
            })?;
            for state in self.states().into_iter().filter(|&state| q.keeps_apart(state)) {
                let (before, after) = (self.labels_to(state), image.labels_to(state));
                Law::Uniformity.demand(same_bag(&before, &after), || {
                    format!(
                        "{}; state {state} is merged with no other, \
                         yet its labels {before:?} become {after:?}",
                        step()
                    )
                })?;
            }
        }
        Ok(())
    }

    pub(super) fn merges(&self, map: Map<'_, E::Value<usize>>) -> Result<(), Violation> {
        let (value, mut dice, nothing) = (&self.value, Dice::default(), merged::<E>(Vec::new()));
        Law::Merge.demand(nothing.is_empty(), || format!("`merge` makes {nothing:?} of []"))?;
        for q in self.mergings() {
            let image = self.image(&q, map);
            for (class, mut bag) in self.bags(&q) {
                let expected = image.labels_to(class);
                for order in 0..ORDERS.min(bag.len()) {
                    let found = merged::<E>(bag.clone());
                    let spelled: Vec<_> = found.iter().flat_map(E::unmerge).collect();
                    Law::Merge.demand(same_bag(&spelled, &expected), || {
                        format!(
                            "under {q}, {value:?} becomes {:?}, whose edges to {class} have the \
                             labels {expected:?}, but `merge` makes {found:?} of {bag:?}",
                            image.value
                        )
                    })?;
                    self.keeps_fingerprint(&bag, &found)?;
                    if order == 0 { bag.reverse() } else { dice.shuffle(&mut bag) }
                }
            }
        }
        Ok(())
    }

    fn keeps_fingerprint(&self, bag: &[E::Label], merged: &[E::Label]) -> Result<(), Violation> {
        let add = |sum: u64, label| Some((sum + E::fingerprint(label)? % PRIME) % PRIME);
        let [Some(before), after] = [bag, merged].map(|bag| bag.iter().try_fold(0, add)) else {
            return Ok(());
        };
        Law::Fingerprint.demand(after == Some(before), || {
            let after = after.map_or("no sum".to_owned(), |after| format!("the sum {after}"));
            format!(
                "the labels {bag:?} of {:?} have the sum {before}, \
                 but merge to {merged:?} with {after}",
                self.value
            )
        })
    }
}

pub(super) fn merged<E: Merge>(mut bag: Vec<E::Label>) -> Vec<E::Label> {
    E::merge(&mut bag);
    bag
}

fn same_bag<T: Eq>(left: &[T], right: &[T]) -> bool {
    let count = |bag: &[T], label: &T| bag.iter().filter(|&other| other == label).count();
    left.len() == right.len() && left.iter().all(|label| count(left, label) == count(right, label))
}
