//! Exact minimization of state-based systems of any type.

mod error;
pub mod format;
mod limits;
mod weight;

pub use error::{Error, ErrorKind};
pub use weight::{Complex, Rational, distribution};
