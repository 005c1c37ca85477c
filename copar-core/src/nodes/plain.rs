//! The fields that hold no id.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::num::NonZero;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use super::field::Field;
use super::kit::{Column, Nothing, Pushed, push_label, push_nothing};
use crate::functors::Const;
use crate::{Complex, Rational};

/// A float by its bits, so that NaN is itself and 0.0 is not -0.0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Float(u64);

impl fmt::Debug for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&f64::from_bits(self.0), f)
    }
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

macro_rules! plain {
    ([$($parameter:tt)*] $type:ty => $functor:ty, |$value:pat_param, $column:ident| $push:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($parameter)* I> Field<I> for $type {
            type Functor = $functor;

            #[inline]
            fn push(&self, $column: &mut Column<$functor>, _: usize) -> Pushed {
                let $value = self;
                $push;
                Ok(())
            }

            #[inline]
            fn renamed(&self, _: &mut impl FnMut(I) -> I) -> Self {
                Clone::clone(self)
            }
        }
    };
    (labels: $($type:ty),+) => {
        $(plain!([] $type => Const<$type>, |label, column| push_label(column, label));)+
    };
    (integers: $($type:ty),+) => {
        plain!(labels: $($type, NonZero<$type>),+);
    };
    (texts: $($type:ty),+) => {$(
        plain!([] $type => Const<String>, |text, column| {
            let (text, table): (&str, _) = (text, &mut column.table);
            column.ids.push(table.find(text).unwrap_or_else(|| table.add(text.to_owned())));
        });
    )+};
}

plain!(integers: u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
plain!(labels: bool, char, Rational, Complex, Duration, PathBuf, std::ffi::OsString, std::ffi::CString, std::cmp::Ordering);
plain!(texts: String, &str, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);
plain!([] f32 => Const<Float>, |number, column| column.push(Float(f64::from(*number).to_bits())));
plain!([] f64 => Const<Float>, |number, column| column.push(Float(number.to_bits())));
plain!([] () => Nothing, |_, column| push_nothing(column)?);
plain!([T: ?Sized,] PhantomData<T> => Nothing, |_, column| push_nothing(column)?);
