//! How generated code asks a store about itself, whatever kind of store it is.
//!
//! A question that the store can answer finds an inherent method. Any other falls through `Deref`
//! to [`Nowhere`], which admits everything, so the parts of a wrong value raise no further errors.

use std::marker::PhantomData;
use std::ops::Deref;

use super::domain::Listing;
use super::rule::{Mistake, Obeys};

pub trait Place: Sized {
    /// Gets the store ready to read.
    fn open(&self) -> &Self {
        self
    }

    fn ask<Q>(&self) -> Question<'_, Self, Q> {
        Question(self, PhantomData)
    }
}

pub struct Question<'a, S, Q>(&'a S, PhantomData<Q>);

/// Asks for the store of one kind of part of the values that have this form.
pub struct Part<Form, const SLOT: usize>(PhantomData<Form>);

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
    pub fn verdict(self) -> Mistake {
        Mistake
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

impl Place for Nowhere {}

impl Nowhere {
    pub fn part(&self) -> &'static Self {
        &Self
    }

    pub fn verdict(&self) {}

    pub fn probe(&self) -> PhantomData<Self> {
        PhantomData
    }

    pub fn admit<Form>(&self, _: Form) {}

    pub fn offer<V>(&self, _: usize, _: V) -> Self {
        Self
    }

    pub fn accept(&self) {}
}

/// Says which field holds the store of each part.
macro_rules! has_parts {
    ([$($generics:tt)*] $store:ty;) => {};
    ([$($generics:tt)*] $store:ty;
     $form:ty, $slot:literal => $($field:tt).+: $part:ty; $($rest:tt)*) => {
        impl<$($generics)*> $crate::__private::model::place::Has<Part<$form, $slot>> for $store {
            type Store = $part;

            fn part(&self) -> &$part {
                &self.$($field).+
            }
        }
        has_parts!([$($generics)*] $store; $($rest)*);
    };
}
pub(super) use has_parts;
