//! Weights: exact numbers, monoids and the rules for them.

mod builtin;
mod bytes;
mod complex;
mod decimal;
mod distribution;
mod monoid;
mod rational;
pub(crate) mod residue;
mod rounding;
mod significant;
mod tally;

pub(crate) use builtin::NumberSystem;
pub use builtin::{And, C, Max, Min, N, Or, Q, R, Z};
pub use complex::Complex;
pub(crate) use decimal::FEWEST_ROUNDED_DIGITS;
pub use distribution::distribution;
pub(crate) use distribution::{
    check_distribution, check_sums, rescale_distribution, settle_distribution,
};
pub(crate) use monoid::short_type_name;
pub use monoid::{Addition, Label, Monoid};
pub use rational::Rational;
pub use rounding::Decimals;
pub(crate) use rounding::LongDecimal;
pub(crate) use tally::Tally;
