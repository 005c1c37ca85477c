//! Numbers, and the placeholders that may stand for them.

use std::collections::HashMap;

use super::header::unsupported;
use crate::error::quote;
use crate::format::lines::Memo;
use crate::weight::Decimals;
use crate::{Error, ErrorKind, Rational};

pub(super) struct Numbers {
    placeholders: HashMap<String, String>,
    decimals: Decimals,
    known: Memo<u8, Rational>,
}

impl Numbers {
    pub(super) fn new(placeholders: HashMap<String, String>, decimals: Decimals) -> Self {
        Self { placeholders, decimals, known: Memo::default() }
    }

    /// The text of the number that `text` stands for.
    #[inline]
    pub(super) fn resolve<'a>(&'a self, text: &'a str) -> Result<&'a str, Error> {
        resolve(&self.placeholders, text)
    }

    #[inline]
    pub(super) fn parse(&mut self, text: &str) -> Result<Rational, Error> {
        self.known.get(text.as_bytes(), || {
            Rational::parse(resolve(&self.placeholders, text)?, self.decimals)
        })
    }
}

#[inline]
fn resolve<'a>(placeholders: &'a HashMap<String, String>, text: &'a str) -> Result<&'a str, Error> {
    match text.as_bytes().first() {
        Some(b'$') => placeholders.get(&text[1..]).map(String::as_str).ok_or_else(|| {
            Error::new(ErrorKind::Syntax, format!("the placeholder {} is not defined", quote(text)))
        }),
        // Older files have no `@value_type` to announce these.
        Some(b'[') => Err(unsupported("interval")),
        _ => Ok(text),
    }
}
