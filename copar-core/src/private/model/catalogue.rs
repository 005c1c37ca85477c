//! Looks up names by the compiler's search for methods, in the sets and signatures of the macros.
//!
//! That gives better messages than a [`Domain`](super::Domain), which checks whatever this does not.

use std::marker::PhantomData;
use std::ops::Deref;

use super::question::{Nowhere, Question};
use super::rule::{ArityVerdict, ModelMistake, Verdict};

/// A type that implements [`Lists`] for all its names.
pub trait Catalogue {}

/// A set or an alphabet with the name of this key.
pub trait Lists<const KEY: u128> {
    /// An [`Arity`] for a symbol, and `()` for an element.
    type Arity;
}

pub struct Arity<const ARGUMENTS: usize>;

/// A store at which a name is an element or a symbol.
pub trait Searched {
    type Names;
}

/// Asks for the names of a store.
pub struct Names;

impl<S: Searched> Question<'_, S, Names> {
    pub fn search<const KEY: u128, const FOUND: usize>(self) -> Search<S::Names, KEY, FOUND> {
        Search(Miss(PhantomData))
    }
}

/// Has a method only if that finds no mistake.
pub struct Search<L, const KEY: u128, const FOUND: usize>(Miss<L, KEY>);

/// Has a method only if that can find a mistake.
pub struct Miss<L, const KEY: u128>(PhantomData<L>);

impl<L: Lists<KEY>, const KEY: u128, const FOUND: usize> Search<L, KEY, FOUND> {
    pub fn verdict(&self) -> Verdict<()> {
        PhantomData
    }
}

impl<L: Lists<KEY, Arity = Arity<FOUND>>, const KEY: u128, const FOUND: usize>
    Search<L, KEY, FOUND>
{
    pub fn arity(&self) -> ArityVerdict<(), 0> {
        PhantomData
    }
}

impl<L: Catalogue, const KEY: u128> Miss<L, KEY> {
    pub fn verdict(&self) -> Verdict<L> {
        PhantomData
    }
}

impl<L: Lists<KEY, Arity = Arity<EXPECTED>>, const KEY: u128, const EXPECTED: usize> Miss<L, KEY> {
    pub fn arity(&self) -> ArityVerdict<ModelMistake, EXPECTED> {
        PhantomData
    }
}

impl<L, const KEY: u128, const FOUND: usize> Deref for Search<L, KEY, FOUND> {
    type Target = Miss<L, KEY>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<L, const KEY: u128> Deref for Miss<L, KEY> {
    type Target = Nowhere;

    fn deref(&self) -> &Nowhere {
        &Nowhere
    }
}
