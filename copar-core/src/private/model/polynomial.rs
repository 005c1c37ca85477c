//! Products, coproducts and signatures.

use std::marker::PhantomData;

use super::domain::{Domain, Listing};
use super::form::{self, Injection, Term, Tuple};
use super::place::{Has, Limited, Part, Place};
use super::{Node, Store, Written, unadmitted};
use crate::__private::signature::{Argument, Follow, Inside};
use crate::column::{Both, ProductColumn, SumColumn, for_tuples};
use crate::functor::signature::{Alphabet, Arguments, Terms, Tree};
use crate::functors::{Product, Signature, Sum};
use crate::system::NameList;
use crate::{Error, Functor};

/// Several stores, whose columns are the parts of one.
pub trait Stores: Default {
    type Columns;
    const COUNT: usize;

    fn read(
        &self,
        part: usize,
        node: &Node,
        columns: &mut Self::Columns,
        states: &NameList,
    ) -> Result<(), Error>;
}

/// A tuple with a part at this index.
pub trait At<const INDEX: usize> {
    type Store;

    fn at(&self) -> &Self::Store;
}

/// The store of a product.
#[derive(Default)]
pub struct Factors<P, const COUNT: usize>(P);

/// The store of a coproduct.
#[derive(Default)]
pub struct Summands<P, const COUNT: usize>(P);

macro_rules! tuple_stores {
    ($($part:ident $index:tt)+) => {
        tuple_stores!(@ { [$($index),+].len() } ($($part)+) $($part $index)+);

        impl<$($part: Store),+> Stores for ($($part,)+) {
            type Columns = ($($part::Column,)+);
            const COUNT: usize = [$($index),+].len();

            fn read(
                &self,
                part: usize,
                node: &Node,
                columns: &mut Self::Columns,
                states: &NameList,
            ) -> Result<(), Error> {
                match part {
                    $($index => self.$index.read(node, &mut columns.$index, states),)+
                    _ => unadmitted(),
                }
            }
        }

        impl<$($part: Written),+> Written for Product<($($part,)+)> {
            type Store = Factors<($($part::Store,)+), { [$($index),+].len() }>;
        }

        impl<$($part: Written),+> Written for Sum<($($part,)+)>
        where
            Self: Functor<Column = SumColumn<($($part::Column,)+)>>,
        {
            type Store = Summands<($($part::Store,)+), { [$($index),+].len() }>;
        }
    };
    (@ $count:tt ($($all:ident)+)) => {};
    (@ $count:tt ($($all:ident)+) $part:ident $index:tt $($rest:tt)*) => {
        impl<$($all),+> At<$index> for ($($all,)+) {
            type Store = $part;

            fn at(&self) -> &$part {
                &self.$index
            }
        }

        #[diagnostic::do_not_recommend]
        impl form::OfSum<$count> for Injection<$index> {}

        tuple_stores!(@ $count ($($all)+) $($rest)*);
    };
}
for_tuples!(tuple_stores);

impl<P, const COUNT: usize> Place for Factors<P, COUNT> {}

impl<P, const COUNT: usize> Factors<P, COUNT> {
    pub fn admit(&self, _: impl form::OfProduct<COUNT>) {}
}

impl<P: At<AT>, const COUNT: usize, const AT: usize> Has<Part<Tuple<COUNT>, AT>>
    for Factors<P, COUNT>
{
    type Store = P::Store;

    fn part(&self) -> &P::Store {
        self.0.at()
    }
}

impl<P: Stores, const COUNT: usize> Store for Factors<P, COUNT> {
    type Column = ProductColumn<P::Columns>;

    fn read(&self, node: &Node, column: &mut Self::Column, states: &NameList) -> Result<(), Error> {
        let mut factors = node.parts().iter().enumerate();
        factors.try_for_each(|(part, factor)| self.0.read(part, factor, &mut column.0, states))
    }
}

impl<P, const COUNT: usize> Place for Summands<P, COUNT> {}

impl<P, const COUNT: usize> Summands<P, COUNT> {
    pub fn admit(&self, _: impl form::OfSum<COUNT>) {}
}

impl<P: At<AT>, const COUNT: usize, const AT: usize> Has<Part<Injection<AT>, 0>>
    for Summands<P, COUNT>
{
    type Store = P::Store;

    fn part(&self) -> &P::Store {
        self.0.at()
    }
}

impl<P: Stores, const COUNT: usize> Store for Summands<P, COUNT> {
    type Column = SumColumn<P::Columns>;

    fn read(&self, node: &Node, column: &mut Self::Column, states: &NameList) -> Result<(), Error> {
        let Node::Injection(part, value) = *node else { unadmitted() };
        column.variants.push(part);
        self.0.read(part, value, &mut column.parts, states)
    }
}

/// A tree of functors, and the tree of their stores.
pub trait WrittenTree: Tree {
    type Stores: Stores<Columns = Self::Columns>;
}

impl<F: Written> WrittenTree for (F,) {
    type Stores = (F::Store,);
}

impl<L: WrittenTree, R: WrittenTree> WrittenTree for Both<L, R> {
    type Stores = Both<L::Stores, R::Stores>;
}

impl<L: Stores, R: Stores> Stores for Both<L, R> {
    type Columns = Both<L::Columns, R::Columns>;
    const COUNT: usize = L::COUNT + R::COUNT;

    fn read(
        &self,
        part: usize,
        node: &Node,
        columns: &mut Self::Columns,
        states: &NameList,
    ) -> Result<(), Error> {
        match part.checked_sub(L::COUNT) {
            None => self.0.read(part, node, &mut columns.0, states),
            Some(part) => self.1.read(part, node, &mut columns.1, states),
        }
    }
}

/// The store of a symbol's arguments. No tuple is written for them, so their count is not needed.
type ArgumentStores<P> = Factors<P, 0>;

impl<T: WrittenTree> Written for Arguments<T> {
    type Store = ArgumentStores<T::Stores>;
}

/// The store of a signature.
pub struct Symbols<A, P>(P, PhantomData<A>);

impl<T: Terms<Tree: WrittenTree>> Written for Signature<T> {
    type Store = Symbols<T::Alphabet, <T::Tree as WrittenTree>::Stores>;
}

impl<A, P: Default> Default for Symbols<A, P> {
    fn default() -> Self {
        Self(P::default(), PhantomData)
    }
}

impl<A, P> Place for Symbols<A, P> {}

impl<A, P> Symbols<A, P> {
    pub fn admit(&self, _: impl form::OfSymbol) {}
}

impl<A: Alphabet> Listing for Symbols<A, ()> {
    const DOMAIN: Domain = Domain::Symbols(A::SYMBOLS, A::ARITIES);
}

impl<A: Alphabet, P> Limited for Symbols<A, P> {
    type Listing = Symbols<A, ()>;
}

impl<Rest, P: Follow<Rest>> Follow<Inside<Rest>> for (ArgumentStores<P>,) {
    type Leaf = P::Leaf;

    fn leaf(&self) -> &P::Leaf {
        self.0.0.leaf()
    }
}

impl<A, P, const SYMBOL: u128, const ARITY: usize, const AT: usize>
    Has<Part<Term<SYMBOL, ARITY>, AT>> for Symbols<A, P>
where
    A: Argument<SYMBOL, ARITY, AT>,
    P: Follow<A::Way>,
{
    type Store = P::Leaf;

    fn part(&self) -> &P::Leaf {
        self.0.leaf()
    }
}

impl<A: Alphabet, P: Stores> Store for Symbols<A, P> {
    type Column = SumColumn<P::Columns>;

    fn read(&self, node: &Node, column: &mut Self::Column, states: &NameList) -> Result<(), Error> {
        let symbol = Symbols::<A, ()>::DOMAIN.position(node.name()).unwrap_or_else(|| unadmitted());
        column.variants.push(symbol);
        // A symbol without arguments is stored as the one element of `1`.
        let node = if A::ARITIES[symbol] == 0 { &Node::Name("0") } else { node };
        self.0.read(symbol, node, &mut column.parts, states)
    }
}
