//! Tests of the user's types in a declared functor or a node, so that a mistake shows where it was made.

use crate::functors::Compose;
use crate::nodes::Field;
use crate::weight::Addition;
use crate::{Finite, Id, Label};

/// `T`, once the constant has compiled. If it has not, the compiler is silent about all uses.
pub type Checked<T, const PASSED: bool> = <Outcome<PASSED> as Passed>::Of<T>;

pub struct Outcome<const PASSED: bool>;

pub trait Passed {
    type Of<T>;
}

impl Passed for Outcome<true> {
    type Of<T> = T;
}

pub const fn label_in_functor<T: Label>() -> bool {
    true
}

pub const fn monoid_in_functor<T: Addition>() -> bool {
    true
}

pub const fn exponent_in_functor<T: Finite>() -> bool {
    true
}

pub const fn applied_in_functor<T: Compose>() -> bool {
    true
}

pub const fn field_of_node<T: Field<I>, I>() -> bool {
    true
}

pub const fn label_of_node<T: Label>() -> bool {
    true
}

pub const fn skipped_in_node<T: Clone>() -> bool {
    true
}

pub const fn id_of_node<T: Id>() -> bool {
    true
}

pub const fn number_in_id<T: IdNumber>() -> bool {
    true
}

#[diagnostic::on_unimplemented(
    message = "an id wraps an unsigned integer, which `{Self}` is not",
    note = "for any other type, add `#[copar(by_hand)]` and implement `Id` yourself"
)]
pub trait IdNumber: Sized {
    /// One that is too large for an index is out of range anyway.
    fn to_index(self) -> usize;

    fn of_index(index: usize) -> Option<Self>;
}

macro_rules! id_numbers {
    ($($number:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl IdNumber for $number {
            #[inline]
            fn to_index(self) -> usize {
                self.try_into().unwrap_or(usize::MAX)
            }

            #[inline]
            fn of_index(index: usize) -> Option<Self> {
                index.try_into().ok()
            }
        }

        #[diagnostic::do_not_recommend]
        impl IdNumber for std::num::NonZero<$number> {
            #[inline]
            fn to_index(self) -> usize {
                (self.get() - 1).to_index()
            }

            #[inline]
            fn of_index(index: usize) -> Option<Self> {
                Self::new(<$number>::of_index(index)?.checked_add(1)?)
            }
        }
    )+};
}
id_numbers!(u8, u16, u32, u64, u128, usize);
