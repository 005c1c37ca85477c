//! The ways to make a system, and the mistakes that each refuses.

mod builder;
mod explore;
mod initial;
mod numbers;
mod text;

use std::fmt::Debug;

use copar_core::{Coalgebra, Error, ErrorKind, Rational, functor};

type Graph = Coalgebra<functor!(P(X))>;
type Chain = Coalgebra<functor!(2 * D(X))>;

fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::new(numerator, denominator).unwrap()
}

/// Asserts the kind of an error, and the first line of its message.
#[track_caller]
fn assert_refused(outcome: Result<impl Debug, Error>, kind: ErrorKind, message: &str) {
    let error = outcome.expect_err(message);
    assert_eq!((error.kind(), error.to_string().lines().next()), (kind, Some(message)));
}
