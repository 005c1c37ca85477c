//! The functor that is known only at run time.

use std::borrow::Cow;

use copar_syntax::Expr;

use super::Functor;
use super::agreement::agree;
use super::dynamic_value::DynamicValue;
use super::layout::Layout;
use crate::Error;
use crate::column::AnyColumn;

/// Whichever functor a file names.
///
/// It runs the same rules and engines as a declared functor, and chooses among them once per batch
/// of states. Labels are text. Users' monoids and functors need a declared type. Only a reader can
/// choose the functor: a system of this type that is built in any other way has the functor `X`.
///
/// ```
/// use copar_core::{Coalgebra, Dynamic};
///
/// let system: Coalgebra<Dynamic> = "Z^X\n a: {b: 1, c: -1}\n b: {}\n c: {}".parse()?;
/// assert_eq!(system.functor(), "Z^X");
/// assert_eq!(system.partition().class_count(), 1);
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Dynamic;

// The methods are generic or `#[inline]`, so that only a program that uses them compiles them.
impl Functor for Dynamic {
    type Value<S> = DynamicValue<S>;
    type Column = AnyColumn;
    const DECLARED: bool = false;

    fn expr() -> Expr {
        Expr::State
    }

    fn column() -> AnyColumn {
        AnyColumn::State(Default::default())
    }

    #[inline]
    fn column_for(expr: &Expr) -> Result<AnyColumn, Error> {
        AnyColumn::new(expr)
    }

    #[inline]
    fn lay_out<'a>(
        column: &'a AnyColumn,
        rows: usize,
        [from, to]: [&Expr; 2],
    ) -> Result<Cow<'a, AnyColumn>, Error> {
        // An agreement has the order of its first expression and the names of its second.
        if agree(from, to)? == *to && agree(to, from)? == *from {
            return Ok(Cow::Borrowed(column));
        }
        let (layout, mut moved) = (Layout::new(from, to), AnyColumn::new(to)?);
        for row in 0..rows {
            let mut value = DynamicValue::read(column, row, &mut |state| state);
            layout.apply(&mut value);
            value.push(&mut moved, &mut Ok)?;
        }
        Ok(Cow::Owned(moved))
    }

    fn push<S>(
        column: &mut AnyColumn,
        value: DynamicValue<S>,
        state: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        value.push(column, state)
    }

    fn value<S>(
        column: &AnyColumn,
        row: usize,
        state: &mut impl FnMut(u32) -> S,
    ) -> DynamicValue<S> {
        DynamicValue::read(column, row, state)
    }
}
