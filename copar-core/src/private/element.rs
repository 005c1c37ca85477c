//! `Display` and `FromStr` for the sets that `functor!` generates.

use std::fmt;

use crate::error::quote;
use crate::weight::short_type_name;
use crate::{Error, Finite};

pub fn write_element<K: Finite>(element: &K, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    out.pad(K::NAMES[element.index()])
}

pub fn parse_element<K: Finite>(text: &str) -> Result<K, Error> {
    K::NAMES.iter().position(|&name| name == text).and_then(K::from_index).ok_or_else(|| {
        Error::invalid_value(format!("{} is no `{}`", quote(text), short_type_name::<K>()))
    })
}
