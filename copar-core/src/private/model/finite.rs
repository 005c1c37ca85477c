//! Finite sets, as constants and as the keys of an exponent.

use super::catalogue::Searched;
use super::domain::{Domain, Listing};
use super::notation::{self, FoundEntries, FoundExpression};
use super::question::{Limited, Part, Queried, has_parts};
use super::rule::{DistinctKeys, obeys};
use super::scalar::Given;
use super::{Spelled, Store, Written, unadmitted};
use crate::column::{FiniteColumn, PowerColumn};
use crate::functor::Keys;
use crate::functors::{Element, Numeral, Power};
use crate::system::NameList;
use crate::{Error, Finite};

/// A [`Finite`] type or a [`Numeral`].
pub trait Set: Keys + Sized {
    /// The type of an expression for an element.
    type Element;
    /// What a message calls the set.
    type Listing: Listing;

    fn index(element: &Self::Element) -> usize;
}

impl<K: Finite> Listing for K {
    const DOMAIN: Domain = match K::NAMES {
        [] => Domain::Numerals(K::COUNT),
        names => Domain::Elements(names),
    };
}

impl<const COUNT: usize> Listing for [(); COUNT] {
    const DOMAIN: Domain = Domain::Numerals(COUNT);
}

impl<K: Finite> Set for K {
    type Element = K;
    type Listing = K;

    fn index(element: &K) -> usize {
        Finite::index(element)
    }
}

impl<const COUNT: usize> Set for Numeral<COUNT> {
    type Element = u32;
    type Listing = [(); COUNT];

    fn index(&number: &u32) -> usize {
        number as usize
    }
}

/// The store of a finite set.
pub struct ElementStore<K: Set> {
    given: Given<K::Element>,
}

impl<K: Finite> Written for Element<K> {
    type Store = ElementStore<K>;
}

impl<const COUNT: usize> Written for Numeral<COUNT> {
    type Store = ElementStore<Self>;
}

impl<K: Set> Default for ElementStore<K> {
    fn default() -> Self {
        Self { given: Given::default() }
    }
}

impl<K: Set> Queried for ElementStore<K> {}

has_parts!([K: Set] ElementStore<K>; FoundExpression, 0 => given: Given<K::Element>;);

impl<K: Set> Searched for ElementStore<K> {
    type Names = K;
}

impl<K: Set> Limited for ElementStore<K> {
    type Listing = K::Listing;
}

impl<K: Set> ElementStore<K> {
    pub fn admit(&self, _: impl notation::FitsElement) {}

    fn index(&self, value: &Spelled) -> usize {
        let name = match (value, K::Listing::DOMAIN) {
            (&Spelled::Expression(id), _) => return K::index(&self.given.take(id)),
            (Spelled::Number(_, value), Domain::Numerals(_)) => value,
            _ => value.name(),
        };
        K::Listing::DOMAIN.position(name).unwrap_or_else(|| unadmitted())
    }
}

impl<K: Set> Store for ElementStore<K> {
    type Column = FiniteColumn;

    fn read(&self, value: &Spelled, column: &mut FiniteColumn, _: &NameList) -> Result<(), Error> {
        column.push(self.index(value))
    }
}

/// The store of an exponent.
pub struct KeyedStore<K: Set, S> {
    keys: ElementStore<K>,
    items: S,
}

impl<F: Written, K: Set> Written for Power<F, K> {
    type Store = KeyedStore<K, F::Store>;
}

impl<K: Set, S: Default> Default for KeyedStore<K, S> {
    fn default() -> Self {
        Self { keys: ElementStore::default(), items: S::default() }
    }
}

impl<K: Set, S> Queried for KeyedStore<K, S> {}

has_parts!([K: Set, S] KeyedStore<K, S>; FoundEntries, 0 => keys: ElementStore<K>; FoundEntries, 1 => items: S;);

obeys!([K: Set, S] KeyedStore<K, S>: DistinctKeys);

impl<K: Set, S> Limited for KeyedStore<K, S> {
    type Listing = K::Listing;
}

impl<K: Set, S> KeyedStore<K, S> {
    pub fn admit(&self, _: impl notation::FitsExponent) {}
}

impl<K: Set, S: Store> Store for KeyedStore<K, S> {
    type Column = PowerColumn<S::Column>;

    fn read(
        &self,
        value: &Spelled,
        column: &mut Self::Column,
        states: &NameList,
    ) -> Result<(), Error> {
        let mut entries: Vec<_> =
            value.entries().map(|(key, item)| (self.keys.index(key), item)).collect();
        entries.sort_by_key(|&(index, _)| index);
        if !entries.iter().map(|&(index, _)| index).eq(0..K::COUNT) {
            return Err(Error::invalid_value("expected each key of the exponent once"));
        }
        entries.iter().try_for_each(|(_, item)| self.items.read(item, &mut column.items, states))
    }
}
