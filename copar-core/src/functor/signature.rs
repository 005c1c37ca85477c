//! Signatures: a coproduct of products, whose values are an enum that `functor!` generates.

use std::marker::PhantomData;

use copar_syntax::{Expr, Name, Symbol};

use super::{Compose, Functor};
use crate::Error;
use crate::column::{Both, DescribeParts, ProductColumn, Silent, SumColumn};

/// `{leaf, node(X, X)}`: a symbol with its arguments.
///
/// `T` is the enum that [`functor!`](crate::functor!) generates, over the functors of the arguments.
/// A value is the same enum over their values.
#[derive(Clone, Copy, Debug)]
pub struct Signature<T>(PhantomData<T>);

/// The symbols of a signature, in order.
pub trait Alphabet {
    /// Their names.
    const SYMBOLS: &'static [&'static str];
    /// How many arguments each takes.
    const ARITIES: &'static [usize];
    /// The names of those, where they have any.
    const FIELDS: &'static [&'static [&'static str]] = &[];
}

/// A generated enum over functors.
pub trait Terms {
    /// The same enum over `()`, which depends on none of the user's types.
    type Alphabet: Alphabet;
    /// One functor per symbol: its [`Arguments`], or else `1`.
    type Tree: Tree;
    /// The same enum over values.
    type Term<S>;

    /// The term as a path through the tree.
    fn split<S>(term: Self::Term<S>) -> Choice<Self, S>;

    /// The inverse of `split`.
    fn join<S>(choice: Choice<Self, S>) -> Self::Term<S>;
}

/// [`Compose`] for a generated enum.
pub trait Substitute {
    /// The enum with `G` in place of `X`.
    type Of<G>;
}

/// A value of one of the functors in the tree of `T`.
pub type Choice<T, S> = <<T as Terms>::Tree as Tree>::One<S>;

/// A value from one half of a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Either<L, R> {
    /// From the first half.
    Left(L),
    /// From the second half.
    Right(R),
}

/// Any number of functors: `(F,)`, or [`Both`] of two trees.
pub trait Tree {
    type Columns: DescribeParts<Silent>;
    /// A value of each functor.
    type All<S>;
    /// A value of one functor.
    type One<S>;
    const COUNT: usize;

    fn exprs() -> Vec<Expr>;

    fn columns() -> Self::Columns;

    fn push_all<S>(
        columns: &mut Self::Columns,
        values: Self::All<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error>;

    /// Returns which functor the value belongs to.
    fn push_one<S>(
        columns: &mut Self::Columns,
        value: Self::One<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<usize, Error>;

    fn all<S>(
        columns: &Self::Columns,
        row: usize,
        state: &mut impl FnMut(u32) -> S,
    ) -> Self::All<S>;

    fn one<S>(
        columns: &Self::Columns,
        part: usize,
        row: usize,
        state: &mut impl FnMut(u32) -> S,
    ) -> Self::One<S>;
}

impl<F: Functor> Tree for (F,) {
    type Columns = (F::Column,);
    type All<S> = F::Value<S>;
    type One<S> = F::Value<S>;
    const COUNT: usize = 1;

    fn exprs() -> Vec<Expr> {
        vec![F::expr()]
    }

    fn columns() -> Self::Columns {
        (F::column(),)
    }

    #[inline]
    fn push_all<S>(
        (column,): &mut Self::Columns,
        value: F::Value<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        F::push(column, value, state)
    }

    #[inline]
    fn push_one<S>(
        (column,): &mut Self::Columns,
        value: F::Value<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<usize, Error> {
        F::push(column, value, state).map(|()| 0)
    }

    #[inline]
    fn all<S>(
        (column,): &Self::Columns,
        row: usize,
        state: &mut impl FnMut(u32) -> S,
    ) -> F::Value<S> {
        F::value(column, row, state)
    }

    #[inline]
    fn one<S>(
        (column,): &Self::Columns,
        _: usize,
        row: usize,
        state: &mut impl FnMut(u32) -> S,
    ) -> F::Value<S> {
        F::value(column, row, state)
    }
}

impl<L: Tree, R: Tree> Tree for Both<L, R> {
    type Columns = Both<L::Columns, R::Columns>;
    type All<S> = (L::All<S>, R::All<S>);
    type One<S> = Either<L::One<S>, R::One<S>>;
    const COUNT: usize = L::COUNT + R::COUNT;

    fn exprs() -> Vec<Expr> {
        L::exprs().into_iter().chain(R::exprs()).collect()
    }

    fn columns() -> Self::Columns {
        Both(L::columns(), R::columns())
    }

    #[inline]
    fn push_all<S>(
        columns: &mut Self::Columns,
        (left, right): Self::All<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        L::push_all(&mut columns.0, left, state)?;
        R::push_all(&mut columns.1, right, state)
    }

    #[inline]
    fn push_one<S>(
        columns: &mut Self::Columns,
        value: Self::One<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<usize, Error> {
        match value {
            Either::Left(value) => L::push_one(&mut columns.0, value, state),
            Either::Right(value) => Ok(L::COUNT + R::push_one(&mut columns.1, value, state)?),
        }
    }

    #[inline]
    fn all<S>(
        columns: &Self::Columns,
        row: usize,
        state: &mut impl FnMut(u32) -> S,
    ) -> Self::All<S> {
        (L::all(&columns.0, row, state), R::all(&columns.1, row, state))
    }

    #[inline]
    fn one<S>(
        columns: &Self::Columns,
        part: usize,
        row: usize,
        state: &mut impl FnMut(u32) -> S,
    ) -> Self::One<S> {
        match part.checked_sub(L::COUNT) {
            None => Either::Left(L::one(&columns.0, part, row, state)),
            Some(part) => Either::Right(R::one(&columns.1, part, row, state)),
        }
    }
}

/// The arguments of one symbol: a product of any number of factors.
pub struct Arguments<T>(PhantomData<T>);

impl<T: Tree> Functor for Arguments<T> {
    type Value<S> = T::All<S>;
    type Column = ProductColumn<T::Columns>;

    fn expr() -> Expr {
        Expr::Product(T::exprs())
    }

    fn column() -> Self::Column {
        ProductColumn(T::columns())
    }

    #[inline]
    fn push<S>(
        ProductColumn(columns): &mut Self::Column,
        values: Self::Value<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        T::push_all(columns, values, state)
    }

    #[inline]
    fn value<S>(column: &Self::Column, row: usize, state: &mut impl FnMut(u32) -> S) -> T::All<S> {
        T::all(&column.0, row, state)
    }
}

impl<T: Terms> Functor for Signature<T> {
    type Value<S> = T::Term<S>;
    type Column = SumColumn<<T::Tree as Tree>::Columns>;

    fn expr() -> Expr {
        let symbol = |(&name, part): (&&str, Expr)| Symbol {
            name: Name::new(name),
            arguments: if let Expr::Product(arguments) = part { arguments } else { Vec::new() },
        };
        Expr::Signature(T::Alphabet::SYMBOLS.iter().zip(T::Tree::exprs()).map(symbol).collect())
    }

    fn column() -> Self::Column {
        SumColumn { fields: T::Alphabet::FIELDS, ..SumColumn::new(T::Tree::columns()) }
    }

    #[inline]
    fn push<S>(
        column: &mut Self::Column,
        term: T::Term<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        let symbol = T::Tree::push_one(&mut column.parts, T::split(term), state)?;
        column.variants.push(symbol);
        Ok(())
    }

    #[inline]
    fn value<S>(column: &Self::Column, row: usize, state: &mut impl FnMut(u32) -> S) -> T::Term<S> {
        let (symbol, row) = column.variants.get(row);
        T::join(T::Tree::one(&column.parts, symbol, row, state))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Substitute> Compose for Signature<T> {
    type Of<G> = Signature<T::Of<G>>;
}
