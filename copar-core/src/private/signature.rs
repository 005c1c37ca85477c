//! What the enum of a signature implements.

use std::marker::PhantomData;

pub use crate::column::Both;
pub use crate::functor::signature::{Alphabet, Arguments, Choice, Either, Substitute, Terms};

/// An alphabet with a symbol of this key and arity, and the way to its argument number `AT`.
pub trait Argument<const SYMBOL: u128, const ARITY: usize, const AT: usize> {
    type Way;
}

/// The end of a way through a tree.
pub struct Here;

pub struct Left<Rest>(PhantomData<Rest>);

pub struct Right<Rest>(PhantomData<Rest>);

/// The step from a symbol into the tree of its arguments.
pub struct Inside<Rest>(PhantomData<Rest>);

/// A tree in which this way leads to a leaf.
pub trait Follow<Way> {
    type Leaf;

    fn leaf(&self) -> &Self::Leaf;
}

impl<T> Follow<Here> for (T,) {
    type Leaf = T;

    fn leaf(&self) -> &T {
        &self.0
    }
}

impl<Rest, L: Follow<Rest>, R> Follow<Left<Rest>> for Both<L, R> {
    type Leaf = L::Leaf;

    fn leaf(&self) -> &L::Leaf {
        self.0.leaf()
    }
}

impl<Rest, L, R: Follow<Rest>> Follow<Right<Rest>> for Both<L, R> {
    type Leaf = R::Leaf;

    fn leaf(&self) -> &R::Leaf {
        self.1.leaf()
    }
}
