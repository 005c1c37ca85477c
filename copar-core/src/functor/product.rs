//! Products.

use std::marker::PhantomData;

use copar_syntax::Expr;

use super::{Compose, Functor};
use crate::Error;
use crate::column::{ProductColumn, for_tuples};

/// `F × G × …`, for a tuple of up to 12 functors. A value is a tuple.
#[derive(Clone, Copy, Debug)]
pub struct Product<Factors>(PhantomData<Factors>);

macro_rules! product {
    ($($factor:ident $index:tt)+) => {
        impl<$($factor: Functor),+> Functor for Product<($($factor,)+)> {
            type Value<S> = ($($factor::Value<S>,)+);
            type Column = ProductColumn<($($factor::Column,)+)>;

            fn expr() -> Expr {
                Expr::Product(vec![$($factor::expr()),+])
            }

            fn column() -> Self::Column {
                ProductColumn(($($factor::column(),)+))
            }

            fn reserve(ProductColumn(columns): &mut Self::Column, rows: usize) {
                $($factor::reserve(&mut columns.$index, rows);)+
            }

            #[inline]
            fn push<S>(
                ProductColumn(columns): &mut Self::Column,
                value: Self::Value<S>,
                state: &mut impl FnMut(S) -> Result<u32, Error>,
            ) -> Result<(), Error> {
                $($factor::push(&mut columns.$index, value.$index, state)?;)+
                Ok(())
            }

            #[inline]
            fn value<S>(
                ProductColumn(columns): &Self::Column,
                row: usize,
                state: &mut impl FnMut(u32) -> S,
            ) -> Self::Value<S> {
                ($($factor::value(&columns.$index, row, state),)+)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($factor: Compose),+> Compose for Product<($($factor,)+)> {
            type Of<Inner> = Product<($($factor::Of<Inner>,)+)>;
        }
    };
}
for_tuples!(product);
