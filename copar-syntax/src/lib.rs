//! The one grammar of functor expressions, for `functor!` and for files.
//!
//! This crate serves `copar-core` and `copar-macros`, which pin its exact version. It promises no
//! stable API of its own.

mod expr;

pub use expr::{Exponent, Expr, Monoid, Name, Number, Operator, Symbol};
