//! Products, coproducts and signatures.

use std::marker::PhantomData;

use super::catalogue::Searched;
use super::domain::{Domain, Listing};
use super::notation::{self, FoundInjection, FoundTerm, FoundTuple};
use super::question::{Has, Limited, Part, Queried};
use super::{Spelled, Store, Written, unadmitted};
use crate::__macros::signature::{Argument, Follow, Inside};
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
        value: &Spelled,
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
pub struct FactorStore<P, const COUNT: usize>(P);

/// The store of a coproduct.
#[derive(Default)]
pub struct SummandStore<P, const COUNT: usize>(P);

macro_rules! tuple_stores {
    ($($part:ident $index:tt)+) => {
        tuple_stores!(@ { [$($index),+].len() } ($($part)+) $($part $index)+);

        impl<$($part: Store),+> Stores for ($($part,)+) {
            type Columns = ($($part::Column,)+);
            const COUNT: usize = [$($index),+].len();

            fn read(
                &self,
                part: usize,
                value: &Spelled,
                columns: &mut Self::Columns,
                states: &NameList,
            ) -> Result<(), Error> {
                match part {
                    $($index => self.$index.read(value, &mut columns.$index, states),)+
                    _ => unadmitted(),
                }
            }
        }

        impl<$($part: Written),+> Written for Product<($($part,)+)> {
            type Store = FactorStore<($($part::Store,)+), { [$($index),+].len() }>;
        }

        impl<$($part: Written),+> Written for Sum<($($part,)+)>
        where
            Self: Functor<Column = SumColumn<($($part::Column,)+)>>,
        {
            type Store = SummandStore<($($part::Store,)+), { [$($index),+].len() }>;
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
        impl notation::FitsSum<$count> for FoundInjection<$index> {}

        tuple_stores!(@ $count ($($all)+) $($rest)*);
    };
}
for_tuples!(tuple_stores);

impl<P, const COUNT: usize> Queried for FactorStore<P, COUNT> {}

impl<P, const COUNT: usize> FactorStore<P, COUNT> {
    pub fn admit(&self, _: impl notation::FitsProduct<COUNT>) {}
}

impl<P: At<AT>, const COUNT: usize, const AT: usize> Has<Part<FoundTuple<COUNT>, AT>>
    for FactorStore<P, COUNT>
{
    type Store = P::Store;

    fn part(&self) -> &P::Store {
        self.0.at()
    }
}

impl<P: Stores, const COUNT: usize> Store for FactorStore<P, COUNT> {
    type Column = ProductColumn<P::Columns>;

    fn read(
        &self,
        value: &Spelled,
        column: &mut Self::Column,
        states: &NameList,
    ) -> Result<(), Error> {
        let mut factors = value.parts().iter().enumerate();
        factors.try_for_each(|(part, factor)| self.0.read(part, factor, &mut column.0, states))
    }
}

impl<P, const COUNT: usize> Queried for SummandStore<P, COUNT> {}

impl<P, const COUNT: usize> SummandStore<P, COUNT> {
    pub fn admit(&self, _: impl notation::FitsSum<COUNT>) {}
}

impl<P: At<AT>, const COUNT: usize, const AT: usize> Has<Part<FoundInjection<AT>, 0>>
    for SummandStore<P, COUNT>
{
    type Store = P::Store;

    fn part(&self) -> &P::Store {
        self.0.at()
    }
}

impl<P: Stores, const COUNT: usize> Store for SummandStore<P, COUNT> {
    type Column = SumColumn<P::Columns>;

    fn read(
        &self,
        value: &Spelled,
        column: &mut Self::Column,
        states: &NameList,
    ) -> Result<(), Error> {
        let Spelled::Injection(part, value) = *value else { unadmitted() };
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
        value: &Spelled,
        columns: &mut Self::Columns,
        states: &NameList,
    ) -> Result<(), Error> {
        match part.checked_sub(L::COUNT) {
            None => self.0.read(part, value, &mut columns.0, states),
            Some(part) => self.1.read(part, value, &mut columns.1, states),
        }
    }
}

/// The store of a symbol's arguments. No tuple is written for them, so their count is not needed.
type ArgumentStores<P> = FactorStore<P, 0>;

impl<T: WrittenTree> Written for Arguments<T> {
    type Store = ArgumentStores<T::Stores>;
}

/// The store of a signature.
pub struct SymbolStore<A, P>(P, PhantomData<A>);

impl<T: Terms<Tree: WrittenTree>> Written for Signature<T> {
    type Store = SymbolStore<T::Alphabet, <T::Tree as WrittenTree>::Stores>;
}

impl<A, P: Default> Default for SymbolStore<A, P> {
    fn default() -> Self {
        Self(P::default(), PhantomData)
    }
}

impl<A, P> Queried for SymbolStore<A, P> {}

impl<A, P> SymbolStore<A, P> {
    pub fn admit(&self, _: impl notation::FitsSymbol) {}
}

impl<A, P> Searched for SymbolStore<A, P> {
    type Names = A;
}

impl<A: Listing, P> Limited for SymbolStore<A, P> {
    type Listing = A;
}

impl<Rest, P: Follow<Rest>> Follow<Inside<Rest>> for (ArgumentStores<P>,) {
    type Leaf = P::Leaf;

    fn leaf(&self) -> &P::Leaf {
        self.0.0.leaf()
    }
}

impl<A, P, const SYMBOL: u128, const ARITY: usize, const AT: usize>
    Has<Part<FoundTerm<SYMBOL, ARITY>, AT>> for SymbolStore<A, P>
where
    A: Argument<SYMBOL, ARITY, AT>,
    P: Follow<A::Way>,
{
    type Store = P::Leaf;

    fn part(&self) -> &P::Leaf {
        self.0.leaf()
    }
}

impl<A: Alphabet, P: Stores> Store for SymbolStore<A, P> {
    type Column = SumColumn<P::Columns>;

    fn read(
        &self,
        value: &Spelled,
        column: &mut Self::Column,
        states: &NameList,
    ) -> Result<(), Error> {
        let symbols = Domain::Symbols(A::SYMBOLS, A::ARITIES);
        let symbol = symbols.position(value.name()).unwrap_or_else(|| unadmitted());
        column.variants.push(symbol);
        // A symbol without arguments is stored as the one element of `1`.
        let value = if A::ARITIES[symbol] == 0 { &Spelled::Name("0") } else { value };
        self.0.read(symbol, value, &mut column.parts, states)
    }
}
