//! The type with one value.

use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::error::quote;

/// A shape or a label that says nothing. Unlike `()`, it can be printed and parsed, as `_`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Unit;

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("_")
    }
}

/// Also takes the empty text, which stands for a shape that a file leaves out.
impl FromStr for Unit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text {
            "" | "_" => Ok(Self),
            _ => Err(Error::invalid_value(format!("expected `_`, found {}", quote(text)))),
        }
    }
}
