//! The fields with any number of parts.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};

use super::field::Field;
use super::kit::{AnyId, Column, Pushed};
use crate::column::LayerColumn;
use crate::functors::{self, Layer, Powerset, Product, Seq, Unit};
use crate::table::Table;
use crate::weight::Addition;
use crate::{Complex, Label, Merge, Monoid, Rational};

/// A field in which repeats count, and order does not.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bag<T>(pub Vec<T>);

/// A field that gives its items probabilities, which must sum to 1. Those of equal items add.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Distribution<T>(pub Vec<(T, Rational)>);

/// A field that gives its items weights. Those of equal items add, and an item without weight goes.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Weighted<T, W>(pub Vec<(T, W)>);

/// What [`Weighted`] takes: `u64`, `i64`, [`Rational`], [`Complex`], or any [`Monoid`].
pub trait Weight: Label {
    #[doc(hidden)]
    type Addition: Addition<Weight = Self>;
}

macro_rules! weights {
    ($([$($parameter:tt)*] $weight:ty: $addition:ty),+) => {$(
        impl<$($parameter)*> Weight for $weight {
            type Addition = $addition;
        }
    )+};
}
weights!([] u64: functors::N, [] i64: functors::Z, [] Rational: functors::Q, [] Complex: functors::C, [M: Monoid] M: M);

#[inline]
fn push_edges<E: Merge<Shape = Unit>, C, T>(
    column: &mut LayerColumn<E, C>,
    edges: impl Iterator<Item = (E::Label, T)>,
    mut push: impl FnMut(T, &mut C) -> Pushed,
) -> Pushed {
    for (label, item) in edges {
        let label = column.edges.intern(label);
        column.edges.push_edge(label);
        push(item, &mut column.items)?;
    }
    column.edges.close_row(Unit)
}

/// For the collections that iterate over their items. `$labels` has the label of each edge.
macro_rules! lists {
    ($([$($parameter:tt)*] $type:ty: $encoding:ty, $labels:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<I, T: Field<I> $($parameter)*> Field<I> for $type {
            type Functor = Layer<$encoding, T::Functor>;

            fn push(&self, column: &mut Column<Self::Functor>, nodes: usize) -> Pushed {
                push_edges(column, $labels.zip(self.iter()), |item, items| item.push(items, nodes))
            }

            fn renamed(&self, rename: &mut impl FnMut(I) -> I) -> Self {
                self.iter().map(|item| item.renamed(rename)).collect()
            }
        }
    )+};
}

lists! {
    [] Vec<T>: Seq, (0..);
    [] VecDeque<T>: Seq, (0..);
    [] Box<[T]>: Seq, (0..);
    [] std::rc::Rc<[T]>: Seq, (0..);
    [] std::sync::Arc<[T]>: Seq, (0..);
    [] Bag<T>: functors::Bag, std::iter::repeat(1);
    [+ Ord] BTreeSet<T>: Powerset, std::iter::repeat(Unit);
    [+ Eq + Hash, S: BuildHasher + Default] HashSet<T, S>: Powerset, std::iter::repeat(Unit);
}

impl<T> Bag<T> {
    fn iter(&self) -> impl Iterator<Item = &T> {
        self.0.iter()
    }
}

impl<T> FromIterator<T> for Bag<T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        Self(items.into_iter().collect())
    }
}

macro_rules! maps {
    ($([$($parameter:tt)*] $type:ty;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<I, V: Field<I>, K: Field<AnyId> + $($parameter)*> Field<I> for $type {
            type Functor = Layer<Powerset, Product<(K::Functor, V::Functor)>>;

            fn push(&self, column: &mut Column<Self::Functor>, nodes: usize) -> Pushed {
                push_edges(column, self.iter().map(|entry| (Unit, entry)), |(key, value), items| {
                    key.push(&mut items.0.0, nodes)?;
                    value.push(&mut items.0.1, nodes)
                })
            }

            fn renamed(&self, rename: &mut impl FnMut(I) -> I) -> Self {
                self.iter().map(|(key, value)| (key.renamed(&mut |id| id), value.renamed(rename))).collect()
            }
        }
    )+};
}

maps! {
    [Ord] BTreeMap<K, V>;
    [Eq + Hash, S: BuildHasher + Default] HashMap<K, V, S>;
}

macro_rules! weighted {
    ($([$($parameter:tt)*] $type:ty: $encoding:ty, $addition:ty;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<I, T: Field<I> + Eq + Hash $($parameter)*> Field<I> for $type {
            type Functor = Layer<$encoding, T::Functor>;

            fn push(&self, column: &mut Column<Self::Functor>, nodes: usize) -> Pushed {
                let edges = self.0.iter().map(|(item, weight)| (weight.clone(), item));
                push_edges(column, edges, |item, items| item.push(items, nodes))
            }

            fn renamed(&self, rename: &mut impl FnMut(I) -> I) -> Self {
                Self(merged::<$addition, T>(self.0.iter().map(|(item, weight)| (item.renamed(rename), weight))))
            }
        }
    )+};
}

weighted! {
    [] Distribution<T>: functors::Distribution, functors::Q;
    [, W: Weight] Weighted<T, W>: functors::Weighted<W::Addition>, W::Addition;
}

fn merged<'a, M: Addition<Weight: 'a>, T: Eq + Hash>(
    pairs: impl Iterator<Item = (T, &'a M::Weight)>,
) -> Vec<(T, M::Weight)> {
    let (mut items, mut weights) = (Table::default(), Vec::new());
    for (item, weight) in pairs {
        match weights.get_mut(items.intern(item) as usize) {
            Some(sum) => *sum = M::add(sum, weight),
            None => weights.push(weight.clone()),
        }
    }
    let pairs = items.into_vec().into_iter().zip(weights);
    pairs.filter_map(|(item, weight)| Some((item, M::unless_neutral(weight)?))).collect()
}
