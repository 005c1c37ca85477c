//! Composition: a basic functor applied to any other.

use std::marker::PhantomData;

use copar_syntax::Expr;

use super::{Compose, Functor};
use crate::column::LayerColumn;
use crate::{Encoding, Error, Merge};

/// `E(F)`: a basic functor, built in or your own, applied to any functor.
///
/// Its edges lead to values of `F`, which are states of a sort of their own.
#[derive(Clone, Copy, Debug)]
pub struct Layer<E, F>(PhantomData<(E, F)>);

impl<E: Merge, F: Functor> Functor for Layer<E, F> {
    type Value<S> = E::Value<F::Value<S>>;
    type Column = LayerColumn<E, F::Column>;

    fn expr() -> Expr {
        Expr::Apply(E::operator(), Box::new(F::expr()))
    }

    fn column() -> Self::Column {
        LayerColumn::new(F::column())
    }

    #[inline]
    fn push<S>(
        column: &mut Self::Column,
        value: Self::Value<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        column.push(value, |items, item| F::push(items, item, state))
    }

    fn value<S>(
        column: &Self::Column,
        row: usize,
        state: &mut impl FnMut(u32) -> S,
    ) -> Self::Value<S> {
        column.value(row, |items, row| F::value(items, row, state))
    }
}

#[diagnostic::do_not_recommend]
impl<E, F: Compose> Compose for Layer<E, F> {
    type Of<G> = Layer<E, F::Of<G>>;
}

#[diagnostic::do_not_recommend]
impl<E: Encoding> Compose for E {
    type Of<G> = Layer<E, G>;
}
