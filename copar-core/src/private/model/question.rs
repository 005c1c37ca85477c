//! How generated code asks a store about itself, whatever kind of store it is.
//!
//! A question that the store can answer finds an inherent method. Any other falls through `Deref`
//! to [`Nowhere`], which admits everything, so the parts of a wrong value raise no further errors.

use std::marker::PhantomData;
use std::ops::Deref;

use super::domain::{Domain, Listing};
use super::rule::{ArityVerdict, Obeys, Verdict};

pub trait Queried: Sized {
    /// Gets the store ready to read.
    fn open(&self) -> &Self {
        self
    }

    fn ask<Q>(&self) -> Question<'_, Self, Q> {
        Question(self, PhantomData)
    }
}

pub struct Question<'a, S, Q>(&'a S, PhantomData<Q>);

/// Asks for the store of one kind of part of the values that have this notation.
pub struct Part<Notation, const SLOT: usize>(PhantomData<Notation>);

/// Asks which names and numbers are right.
pub struct Contents;

pub trait Has<P> {
    type Store;

    fn part(&self) -> &Self::Store;
}

/// A store at which only certain names or numbers are right.
pub trait Limited {
    type Listing: Listing;
}

impl<'a, S: Has<P>, P> Question<'a, S, P> {
    pub fn part(self) -> &'a S::Store {
        self.0.part()
    }
}

impl<S: Obeys<Rule>, Rule> Question<'_, S, Rule> {
    pub fn verdict(self) -> Verdict<S::Culprit> {
        PhantomData
    }
}

impl<S: Limited> Question<'_, S, Contents> {
    pub fn probe(self) -> PhantomData<S::Listing> {
        PhantomData
    }
}

impl<S, Q> Deref for Question<'_, S, Q> {
    type Target = Nowhere;

    fn deref(&self) -> &Nowhere {
        &Nowhere
    }
}

pub struct Nowhere;

impl Queried for Nowhere {}

impl Listing for Nowhere {
    const DOMAIN: Domain = Domain::Anything;
}

impl Nowhere {
    pub fn part(&self) -> &'static Self {
        &Self
    }

    pub fn verdict(&self) -> Verdict<()> {
        PhantomData
    }

    pub fn search<const KEY: u128, const FOUND: usize>(&self) -> Self {
        Self
    }

    pub fn arity(&self) -> ArityVerdict<(), 0> {
        PhantomData
    }

    pub fn probe(&self) -> PhantomData<Self> {
        PhantomData
    }

    pub fn admit<Notation>(&self, _: Notation) {}

    pub fn offer<V>(&self, _: usize, _: V) -> Self {
        Self
    }

    pub fn accept(&self) {}
}

/// Says which field holds the store of each part.
macro_rules! has_parts {
    ([$($generics:tt)*] $store:ty;) => {};
    ([$($generics:tt)*] $store:ty;
     $notation:ty, $slot:literal => $($field:tt).+: $part:ty; $($rest:tt)*) => {
        impl<$($generics)*> $crate::__macros::model::question::Has<Part<$notation, $slot>> for $store {
            type Store = $part;

            fn part(&self) -> &$part {
                &self.$($field).+
            }
        }
        has_parts!([$($generics)*] $store; $($rest)*);
    };
}
pub(super) use has_parts;
