//! Tests of the user's types in a declared functor, so that a mistake shows where it was made.

use crate::functors::Compose;
use crate::weight::Addition;
use crate::{Finite, Label};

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
