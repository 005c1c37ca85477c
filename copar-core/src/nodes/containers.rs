//! The fields with a fixed number of parts.

use std::rc::Rc;
use std::sync::Arc;

use super::field::Field;
use super::kit::{Both, Column, Nothing, Pushed, Variants, push_nothing, push_variant};
use crate::column::for_tuples;
use crate::functor::signature::{Alphabet, Arguments};
use crate::functors::{Numeral, Power, Product};

macro_rules! pointers {
    ($($pointer:ident),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<I, T: Field<I>> Field<I> for $pointer<T> {
            type Functor = T::Functor;

            fn push(&self, column: &mut Column<T::Functor>, nodes: usize) -> Pushed {
                T::push(self, column, nodes)
            }

            fn renamed(&self, rename: &mut impl FnMut(I) -> I) -> Self {
                Self::new(T::renamed(self, rename))
            }
        }
    )+};
}
pointers!(Box, Rc, Arc);

macro_rules! tuple {
    ($($part:ident $index:tt)+) => {
        #[diagnostic::do_not_recommend]
        impl<Id, $($part: Field<Id>),+> Field<Id> for ($($part,)+) {
            type Functor = Product<($($part::Functor,)+)>;

            fn push(&self, column: &mut Column<Self::Functor>, nodes: usize) -> Pushed {
                $(self.$index.push(&mut column.0.$index, nodes)?;)+
                Ok(())
            }

            fn renamed(&self, rename: &mut impl FnMut(Id) -> Id) -> Self {
                ($(self.$index.renamed(rename),)+)
            }
        }
    };
}
for_tuples!(tuple);

#[diagnostic::do_not_recommend]
impl<I, T: Field<I>, const LENGTH: usize> Field<I> for [T; LENGTH] {
    type Functor = Power<T::Functor, Numeral<LENGTH>>;

    fn push(&self, column: &mut Column<Self::Functor>, nodes: usize) -> Pushed {
        self.iter().try_for_each(|item| item.push(&mut column.items, nodes))
    }

    fn renamed(&self, rename: &mut impl FnMut(I) -> I) -> Self {
        self.each_ref().map(|item| item.renamed(rename))
    }
}

/// The tree of a variant with one field.
type Holding<I, T> = (Arguments<(<T as Field<I>>::Functor,)>,);

impl Alphabet for Option<()> {
    const SYMBOLS: &[&str] = &["None", "Some"];
    const ARITIES: &[usize] = &[0, 1];
}

#[diagnostic::do_not_recommend]
impl<I, T: Field<I>> Field<I> for Option<T> {
    type Functor = Variants<Option<()>, Both<(Nothing,), Holding<I, T>>>;

    fn push(&self, column: &mut Column<Self::Functor>, nodes: usize) -> Pushed {
        let Both((none,), (some,)) = push_variant(column, self.is_some().into());
        self.as_ref().map_or_else(|| push_nothing(none), |value| value.push(&mut some.0.0, nodes))
    }

    fn renamed(&self, rename: &mut impl FnMut(I) -> I) -> Self {
        self.as_ref().map(|value| value.renamed(rename))
    }
}

impl Alphabet for Result<(), ()> {
    const SYMBOLS: &[&str] = &["Ok", "Err"];
    const ARITIES: &[usize] = &[1, 1];
}

#[diagnostic::do_not_recommend]
impl<I, T: Field<I>, E: Field<I>> Field<I> for Result<T, E> {
    type Functor = Variants<Result<(), ()>, Both<Holding<I, T>, Holding<I, E>>>;

    fn push(&self, column: &mut Column<Self::Functor>, nodes: usize) -> Pushed {
        let Both((values,), (errors,)) = push_variant(column, self.is_err().into());
        match self {
            Ok(value) => value.push(&mut values.0.0, nodes),
            Err(error) => error.push(&mut errors.0.0, nodes),
        }
    }

    fn renamed(&self, rename: &mut impl FnMut(I) -> I) -> Self {
        match self {
            Ok(value) => Ok(value.renamed(rename)),
            Err(error) => Err(error.renamed(rename)),
        }
    }
}
