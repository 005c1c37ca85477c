//! Weights: exact numbers and the rules for them.

mod complex;
mod decimal;
mod distribution;
mod rational;
pub(crate) mod residue;

pub use complex::Complex;
pub(crate) use decimal::Decimals;
pub use distribution::distribution;
pub(crate) use distribution::{check_distribution, check_sums, rescale_distribution};
pub use rational::Rational;
