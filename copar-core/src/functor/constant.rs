//! Constants whose values are kept in a table: labels and numbers.

use std::marker::PhantomData;

use copar_syntax::{Expr, Name};

use super::{Compose, Functor};
use crate::column::LabelColumn;
use crate::weight::{C, N, NumberSystem, Q, R, Z};
use crate::{Error, Label};

/// A Rust type as a constant: a value is a `T`. In a file it is a set of labels.
#[derive(Clone, Copy, Debug)]
pub struct Const<T>(PhantomData<T>);

macro_rules! constant {
    ($functor:ty $([$parameter:ident])?: $label:ty = $expr:expr) => {
        impl$(<$parameter: Label>)? Functor for $functor {
            type Value<S> = $label;
            type Column = LabelColumn<$label>;

            fn expr() -> Expr {
                $expr
            }

            fn column() -> Self::Column {
                LabelColumn::default()
            }

            #[inline]
            fn push<S>(
                column: &mut Self::Column,
                label: $label,
                _: &mut impl FnMut(S) -> Result<u32, Error>,
            ) -> Result<(), Error> {
                column.push(label);
                Ok(())
            }

            #[inline]
            fn value<S>(column: &Self::Column, row: usize, _: &mut impl FnMut(u32) -> S) -> $label {
                column.get(row).clone()
            }
        }

        #[diagnostic::do_not_recommend]
        impl$(<$parameter>)? Compose for $functor {
            type Of<G> = Self;
        }
    };
}

macro_rules! numbers {
    ($($system:ident)+) => {
        $(constant!($system: <$system as NumberSystem>::Number = Expr::Number($system::NAME));)+
    };
}

constant!(Const<T>[T]: T = Expr::Named(Name::new("A")));
numbers!(N Z Q R C);
