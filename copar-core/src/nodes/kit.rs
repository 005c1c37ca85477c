//! What the code of the derives is made of.

#![allow(missing_docs)]

use std::marker::PhantomData;

pub use crate::column::Both;
use crate::column::{FiniteColumn, LabelColumn, ProductColumn, StateColumn, SumColumn};
use crate::functor::signature::{Alphabet, Terms, Tree};
use crate::functors::{Element, Signature};
use crate::{Error, ErrorKind, Functor, Label};

pub type Column<F> = <F as Functor>::Column;

pub type Pushed = Result<(), Error>;

/// The functor of a variant without fields.
pub type Nothing = Element<()>;

/// The signature with the names of `A` and the functors in the tree `T`.
pub type Variants<A, T> = Signature<Derived<A, T>>;

pub struct Derived<A, T>(PhantomData<fn() -> (A, T)>);

impl<A: Alphabet, T: Tree> Terms for Derived<A, T> {
    type Alphabet = A;
    type Tree = T;
    type Term<S> = T::One<S>;

    fn split<S>(term: T::One<S>) -> T::One<S> {
        term
    }

    fn join<S>(choice: T::One<S>) -> T::One<S> {
        choice
    }
}

/// Starts a row, and gives the columns of all variants.
#[inline]
pub fn push_variant<P>(column: &mut SumColumn<P>, variant: usize) -> &mut P {
    column.variants.push(variant);
    &mut column.parts
}

#[inline]
pub fn fields<P>(column: &mut ProductColumn<P>) -> &mut P {
    &mut column.0
}

#[inline]
pub fn push_nothing(column: &mut FiniteColumn) -> Pushed {
    column.push(0)
}

#[inline]
pub fn push_label<T: Label>(column: &mut LabelColumn<T>, label: &T) {
    column.ids.push(column.table.find(label).unwrap_or_else(|| column.table.add(label.clone())));
}

#[inline]
pub fn push_id(column: &mut StateColumn, index: usize, nodes: usize) -> Pushed {
    if index >= nodes {
        return Err(out_of_range(index, nodes));
    }
    column.0.push(index as u32);
    Ok(())
}

#[cold]
pub(super) fn out_of_range(index: usize, nodes: usize) -> Error {
    Error::new(
        ErrorKind::State,
        format!("the id {index} is out of range: the list has the length {nodes}"),
    )
}

/// The id of a type that has none, so that it can be a field of every node.
pub enum AnyId {}
