//! Coproducts.

use std::marker::PhantomData;

use copar_syntax::Expr;

use super::{Compose, Functor};
use crate::Error;
use crate::column::SumColumn;

/// `F + G + …`, for a tuple of 2 to 12 functors. A value is a [`Sum2`], a [`Sum3`] and so on.
#[derive(Clone, Copy, Debug)]
pub struct Sum<Summands>(PhantomData<Summands>);

macro_rules! sum {
    ($name:ident: $($summand:ident $variant:ident $index:tt)+) => {
        /// A value of a coproduct with this many summands.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub enum $name<$($summand),+> {
            $(
                #[doc = concat!("What a file writes as `inj ", $index, "`.")]
                $variant($summand),
            )+
        }

        impl<$($summand: Functor),+> Functor for Sum<($($summand,)+)> {
            type Value<S> = $name<$($summand::Value<S>),+>;
            type Column = SumColumn<($($summand::Column,)+)>;

            fn expr() -> Expr {
                Expr::Sum(vec![$($summand::expr()),+])
            }

            fn column() -> Self::Column {
                SumColumn::new(($($summand::column(),)+))
            }

            #[inline]
            fn push<S>(
                column: &mut Self::Column,
                value: Self::Value<S>,
                state: &mut impl FnMut(S) -> Result<u32, Error>,
            ) -> Result<(), Error> {
                match value {
                    $($name::$variant(value) => {
                        column.variants.push($index);
                        $summand::push(&mut column.parts.$index, value, state)
                    })+
                }
            }

            #[inline]
            fn value<S>(
                column: &Self::Column,
                row: usize,
                state: &mut impl FnMut(u32) -> S,
            ) -> Self::Value<S> {
                match column.variants.get(row) {
                    $(($index, row) => $name::$variant($summand::value(&column.parts.$index, row, state)),)+
                    (variant, _) => unreachable!("no summand {variant}"),
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($summand: Compose),+> Compose for Sum<($($summand,)+)> {
            type Of<Inner> = Sum<($($summand::Of<Inner>,)+)>;
        }
    };
}

sum!(Sum2: A Inj0 0 B Inj1 1);
sum!(Sum3: A Inj0 0 B Inj1 1 C Inj2 2);
sum!(Sum4: A Inj0 0 B Inj1 1 C Inj2 2 D Inj3 3);
sum!(Sum5: A Inj0 0 B Inj1 1 C Inj2 2 D Inj3 3 E Inj4 4);
sum!(Sum6: A Inj0 0 B Inj1 1 C Inj2 2 D Inj3 3 E Inj4 4 F Inj5 5);
sum!(Sum7: A Inj0 0 B Inj1 1 C Inj2 2 D Inj3 3 E Inj4 4 F Inj5 5 G Inj6 6);
sum!(Sum8: A Inj0 0 B Inj1 1 C Inj2 2 D Inj3 3 E Inj4 4 F Inj5 5 G Inj6 6 H Inj7 7);
sum!(Sum9: A Inj0 0 B Inj1 1 C Inj2 2 D Inj3 3 E Inj4 4 F Inj5 5 G Inj6 6 H Inj7 7 I Inj8 8);
sum!(Sum10: A Inj0 0 B Inj1 1 C Inj2 2 D Inj3 3 E Inj4 4 F Inj5 5 G Inj6 6 H Inj7 7 I Inj8 8 J Inj9 9);
sum!(Sum11: A Inj0 0 B Inj1 1 C Inj2 2 D Inj3 3 E Inj4 4 F Inj5 5 G Inj6 6 H Inj7 7 I Inj8 8 J Inj9 9 K Inj10 10);
sum!(Sum12: A Inj0 0 B Inj1 1 C Inj2 2 D Inj3 3 E Inj4 4 F Inj5 5 G Inj6 6 H Inj7 7 I Inj8 8 J Inj9 9 K Inj10 10 L Inj11 11);
