//! Two systems side by side in one.

use std::borrow::Cow;
use std::sync::Arc;

use copar_syntax::Expr;

use crate::column::Column;
use crate::functor::agree;
use crate::limits::{MAX_CELLS, MAX_STATES};
use crate::system::Frame;
use crate::{Coalgebra, Error, ErrorKind, Functor};

impl<F: Functor> Coalgebra<F> {
    /// The states of this system and then those of the other, without names. Labels go by value.
    pub(crate) fn join(&self, other: &Self) -> Result<Self, Error> {
        let expr = agree(&self.expr(), &other.expr()).map_err(|_| {
            let [ours, theirs] =
                [self, other].map(|system| crate::error::quote_functor(&system.expr()));
            Error::new(ErrorKind::Functor, format!("the functors differ: {ours} and {theirs}"))
        })?;
        let states = self.state_count() + other.state_count();
        if states > MAX_STATES || self.cells() + other.cells() > MAX_CELLS {
            let message = format!(
                "together the systems pass the limit of {MAX_STATES} states, \
                 or of {MAX_CELLS} states, edges and labels in all"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let mut column = self.column_as(&expr)?.into_owned();
        column.append(&*other.column_as(&expr)?, self.state_count() as u32);
        Ok(Self { column, frame: Frame { expr: Some(Arc::new(expr)), ..Frame::new(states) } })
    }

    /// The values, with elements and symbols in the order of an expression that agrees with ours.
    pub(super) fn column_as(&self, expr: &Expr) -> Result<Cow<'_, F::Column>, Error> {
        F::lay_out(&self.column, self.state_count(), [&self.expr(), expr])
    }
}
