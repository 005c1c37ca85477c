//! The identity functor.

use copar_syntax::Expr;

use super::{Compose, Functor};
use crate::Error;
use crate::column::StateColumn;

/// `X`: one state.
#[derive(Clone, Copy, Debug)]
pub struct X;

impl Functor for X {
    type Value<S> = S;
    type Column = StateColumn;

    fn expr() -> Expr {
        Expr::State
    }

    fn column() -> StateColumn {
        StateColumn::default()
    }

    fn reserve(column: &mut StateColumn, rows: usize) {
        // The number is only a hint, so it is no error if it is too large.
        _ = column.0.try_reserve(rows);
    }

    #[inline]
    fn push<S>(
        column: &mut StateColumn,
        value: S,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        column.0.push(state(value)?);
        Ok(())
    }

    #[inline]
    fn value<S>(column: &StateColumn, row: usize, state: &mut impl FnMut(u32) -> S) -> S {
        state(column.0[row])
    }
}

#[diagnostic::do_not_recommend]
impl Compose for X {
    type Of<G> = G;
}
