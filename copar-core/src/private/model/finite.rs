//! Finite sets, as constants and as the keys of an exponent.

use super::domain::{Domain, Listing};
use super::form::{self, Entries, Expression};
use super::place::{Limited, Part, Place, has_parts};
use super::rule::{DistinctKeys, Obeys};
use super::scalar::Given;
use super::{Node, Store, Written, unadmitted};
use crate::column::{FiniteColumn, PowerColumn};
use crate::functor::Keys;
use crate::functors::{Element, Numeral, Power};
use crate::system::NameList;
use crate::{Error, Finite};

/// A [`Finite`] type or a [`Numeral`].
pub trait Set: Keys + Sized {
    /// The type of an expression for an element.
    type Element;
    const DOMAIN: Domain;

    fn index(element: &Self::Element) -> usize;
}

impl<K: Finite> Set for K {
    type Element = K;
    const DOMAIN: Domain = match K::NAMES {
        [] => Domain::Numerals(K::COUNT),
        names => Domain::Elements(names),
    };

    fn index(element: &K) -> usize {
        Finite::index(element)
    }
}

impl<const COUNT: usize> Set for Numeral<COUNT> {
    type Element = u32;
    const DOMAIN: Domain = Domain::Numerals(COUNT);

    fn index(&number: &u32) -> usize {
        number as usize
    }
}

/// The store of a finite set.
pub struct Elements<K: Set> {
    given: Given<K::Element>,
}

impl<K: Finite> Written for Element<K> {
    type Store = Elements<K>;
}

impl<const COUNT: usize> Written for Numeral<COUNT> {
    type Store = Elements<Self>;
}

impl<K: Set> Default for Elements<K> {
    fn default() -> Self {
        Self { given: Given::default() }
    }
}

impl<K: Set> Place for Elements<K> {}

has_parts!([K: Set] Elements<K>; Expression, 0 => given: Given<K::Element>;);

impl<K: Set> Listing for Elements<K> {
    const DOMAIN: Domain = K::DOMAIN;
}

impl<K: Set> Limited for Elements<K> {
    type Listing = Self;
}

impl<K: Set> Elements<K> {
    pub fn admit(&self, _: impl form::OfElement) {}

    fn index(&self, node: &Node) -> usize {
        let name = match (node, K::DOMAIN) {
            (&Node::Expression(id), _) => return K::index(&self.given.take(id)),
            (Node::Number(_, value), Domain::Numerals(_)) => value,
            _ => node.name(),
        };
        K::DOMAIN.position(name).unwrap_or_else(|| unadmitted())
    }
}

impl<K: Set> Store for Elements<K> {
    type Column = FiniteColumn;

    fn read(&self, node: &Node, column: &mut FiniteColumn, _: &NameList) -> Result<(), Error> {
        column.push(self.index(node))
    }
}

/// The store of an exponent.
pub struct Keyed<K: Set, S> {
    keys: Elements<K>,
    items: S,
}

impl<F: Written, K: Set> Written for Power<F, K> {
    type Store = Keyed<K, F::Store>;
}

impl<K: Set, S: Default> Default for Keyed<K, S> {
    fn default() -> Self {
        Self { keys: Elements::default(), items: S::default() }
    }
}

impl<K: Set, S> Place for Keyed<K, S> {}

has_parts!([K: Set, S] Keyed<K, S>; Entries, 0 => keys: Elements<K>; Entries, 1 => items: S;);

impl<K: Set, S> Obeys<DistinctKeys> for Keyed<K, S> {}

impl<K: Set, S> Limited for Keyed<K, S> {
    type Listing = Elements<K>;
}

impl<K: Set, S> Keyed<K, S> {
    pub fn admit(&self, _: impl form::OfExponent) {}
}

impl<K: Set, S: Store> Store for Keyed<K, S> {
    type Column = PowerColumn<S::Column>;

    fn read(&self, node: &Node, column: &mut Self::Column, states: &NameList) -> Result<(), Error> {
        let mut entries: Vec<_> =
            node.entries().map(|(key, item)| (self.keys.index(key), item)).collect();
        entries.sort_by_key(|&(index, _)| index);
        if !entries.iter().map(|&(index, _)| index).eq(0..K::COUNT) {
            return Err(Error::invalid_value("expected each key of the exponent once"));
        }
        entries.iter().try_for_each(|(_, item)| self.items.read(item, &mut column.items, states))
    }
}
