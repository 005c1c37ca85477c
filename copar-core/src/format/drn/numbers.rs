//! Numbers, and the placeholders that may stand for them.

use std::collections::HashMap;

use super::COMMENT;
use super::kinds::unsupported;
use crate::error::quote;
use crate::format::lines::Memo;
use crate::weight::Decimals;
use crate::{Error, ErrorKind, Rational};

pub(super) struct Numbers {
    placeholders: HashMap<String, String>,
    /// The choices of the user, and then those of the header.
    pub(super) decimals: Decimals,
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
    pub(super) fn parse(&mut self, text: &str, by_file: Decimals) -> Result<Rational, Error> {
        self.known.get(text.as_bytes(), || {
            Rational::parse(resolve(&self.placeholders, text)?, self.decimals.or(by_file))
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

/// Gives the weight, the placeholder's value, or the exit rate and the rewards in a line.
pub(super) fn numbers_in(line: &str, visit: &mut dyn FnMut(&str)) {
    let line = line.trim_ascii();
    if line.starts_with(|first: char| first.is_ascii_digit() || first == '$') {
        line.split_once(':').into_iter().for_each(|(_, number)| visit(number.trim_ascii()));
    } else if !line.starts_with(COMMENT) {
        let exit_rate = line.split([' ', '\t', '[']).find_map(|word| word.strip_prefix('!'));
        let outside_quotes = line.split('"').step_by(2);
        let lists = outside_quotes.filter_map(|part| part.split_once('[')?.1.split(']').next());
        let rewards = lists.flat_map(|list| list.split(',')).map(str::trim_ascii);
        exit_rate.into_iter().chain(rewards).for_each(visit);
    }
}
