//! Exact minimization of state-based systems of any type.

mod error;

pub use error::{Error, ErrorKind};
