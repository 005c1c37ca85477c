//! Exponents.

use std::marker::PhantomData;

use copar_syntax::{Exponent, Expr};

use super::finite::Array;
use super::{Compose, Functor};
use crate::Error;
use crate::column::PowerColumn;

/// `F^K`: an array with one value of `F` for each key.
///
/// `K` is a [`Numeral`](super::Numeral) or a [`Finite`](crate::Finite) type.
#[derive(Clone, Copy, Debug)]
pub struct Power<F, K>(PhantomData<(F, K)>);

/// What can stand after `^`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a finite set, so it cannot be an exponent",
    note = "for an enum without fields, try `#[derive(copar_core::Finite)]`"
)]
pub trait Keys {
    type Array<T>: Array<T>;
    const COUNT: usize = <Self::Array<()>>::LENGTH;

    fn exponent() -> Exponent;
}

impl<F: Functor, K: Keys> Functor for Power<F, K> {
    type Value<S> = K::Array<F::Value<S>>;
    type Column = PowerColumn<F::Column>;

    fn expr() -> Expr {
        Expr::Power(Box::new(F::expr()), K::exponent())
    }

    fn column() -> Self::Column {
        PowerColumn { arity: K::COUNT, items: F::column() }
    }

    fn reserve(column: &mut Self::Column, rows: usize) {
        F::reserve(&mut column.items, rows.saturating_mul(K::COUNT));
    }

    #[inline]
    fn push<S>(
        column: &mut Self::Column,
        items: Self::Value<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        items.into_iter().try_for_each(|item| F::push(&mut column.items, item, state))
    }

    #[inline]
    fn value<S>(
        column: &Self::Column,
        row: usize,
        state: &mut impl FnMut(u32) -> S,
    ) -> Self::Value<S> {
        Array::from_fn(|key| F::value(&column.items, row * K::COUNT + key, state))
    }
}

#[diagnostic::do_not_recommend]
impl<F: Compose, K> Compose for Power<F, K> {
    type Of<G> = Power<F::Of<G>, K>;
}
