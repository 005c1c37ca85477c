//! Finite sets, as constants and as exponents.

use std::marker::PhantomData;

use copar_syntax::{Exponent, Expr, Name};

use super::{Compose, Functor, Keys};
use crate::Error;
use crate::column::FiniteColumn;

/// A type with a fixed list of values, which can be an exponent, as in `X^Letter`.
///
/// Derive it for an enum without fields. A value of `X^Letter` is then an array with one entry per
/// variant, in the order of their declaration.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a finite set, so it cannot be an exponent",
    note = "for an enum without fields, try `#[derive(copar_core::Finite)]`"
)]
pub trait Finite: Sized {
    /// What files call the elements, in order. If it is empty, they are called `0`, `1` and so on.
    const NAMES: &'static [&'static str];

    /// `[T; n]`, where `n` is the number of elements.
    type Array<T>: Array<T>;

    /// The place of this element in the list.
    fn index(&self) -> usize;

    /// The element at this place, if there is one.
    fn from_index(index: usize) -> Option<Self>;
}

/// `[T; n]`, for any `n`.
pub trait Array<T>: IntoIterator<Item = T> {
    const LENGTH: usize;

    fn from_fn(item: impl FnMut(usize) -> T) -> Self;
}

impl<T, const LENGTH: usize> Array<T> for [T; LENGTH] {
    const LENGTH: usize = LENGTH;

    #[inline]
    fn from_fn(item: impl FnMut(usize) -> T) -> Self {
        std::array::from_fn(item)
    }
}

macro_rules! numbered {
    ($type:ty, $count:expr, $index:expr, $from_index:expr) => {
        #[diagnostic::do_not_recommend]
        impl Finite for $type {
            const NAMES: &'static [&'static str] = &[];
            type Array<T> = [T; $count];

            #[inline]
            fn index(&self) -> usize {
                $index(*self)
            }

            #[inline]
            fn from_index(index: usize) -> Option<Self> {
                (index < $count).then(|| $from_index(index))
            }
        }
    };
}

numbered!((), 1, |()| 0, |_| ());
numbered!(bool, 2, usize::from, |index| index == 1);
numbered!(u8, 256, usize::from, |index| index as u8);

/// A [`Finite`] type as a constant. `2` is `Element<bool>`, and `1` is `Element<()>`.
#[derive(Clone, Copy, Debug)]
pub struct Element<K>(PhantomData<K>);

/// The numbers below `COUNT`: as a constant a `u32`, and as an exponent the indices of an array.
#[derive(Clone, Copy, Debug)]
pub struct Numeral<const COUNT: usize>;

#[diagnostic::do_not_recommend]
impl<K: Finite> Keys for K {
    type Array<T> = K::Array<T>;

    fn exponent() -> Exponent {
        match K::NAMES {
            [] => Exponent::Numeral(Self::COUNT as u32),
            names => Exponent::Finite(names.iter().copied().map(Name::new).collect()),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<const COUNT: usize> Keys for Numeral<COUNT> {
    type Array<T> = [T; COUNT];

    fn exponent() -> Exponent {
        Exponent::Numeral(COUNT as u32)
    }
}

impl<K: Finite> Functor for Element<K> {
    type Value<S> = K;
    type Column = FiniteColumn;

    fn expr() -> Expr {
        match K::exponent() {
            Exponent::Finite(names) => Expr::Finite(names),
            _ => Expr::Numeral(K::COUNT as u32),
        }
    }

    fn column() -> FiniteColumn {
        FiniteColumn::new(K::COUNT)
    }

    #[inline]
    fn push<S>(
        column: &mut FiniteColumn,
        element: K,
        _: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        column.push(element.index())
    }

    #[inline]
    fn value<S>(column: &FiniteColumn, row: usize, _: &mut impl FnMut(u32) -> S) -> K {
        K::from_index(column.0.get(row) as usize).expect("a lawful `Finite` has every index")
    }
}

impl<const COUNT: usize> Functor for Numeral<COUNT> {
    type Value<S> = u32;
    type Column = FiniteColumn;

    fn expr() -> Expr {
        Expr::Numeral(COUNT as u32)
    }

    fn column() -> FiniteColumn {
        FiniteColumn::new(COUNT)
    }

    #[inline]
    fn push<S>(
        column: &mut FiniteColumn,
        number: u32,
        _: &mut impl FnMut(S) -> Result<u32, Error>,
    ) -> Result<(), Error> {
        column.push(number as usize)
    }

    #[inline]
    fn value<S>(column: &FiniteColumn, row: usize, _: &mut impl FnMut(u32) -> S) -> u32 {
        column.0.get(row)
    }
}

#[diagnostic::do_not_recommend]
impl<K> Compose for Element<K> {
    type Of<G> = Self;
}

#[diagnostic::do_not_recommend]
impl<const COUNT: usize> Compose for Numeral<COUNT> {
    type Of<G> = Self;
}
