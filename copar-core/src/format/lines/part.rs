//! What formats ask of a part of a functor, to see whether a system fits them.

use crate::column::{Content, Outline};
use crate::error::quote_functor;
use crate::{Error, ErrorKind};

pub(crate) type Part<'a> = &'a Outline<'a>;

/// The keys of an exponent.
pub(crate) struct Keys {
    pub(crate) texts: Vec<String>,
    pub(crate) are_numbers: bool,
}

impl Outline<'_> {
    /// The factors in which `X` does not occur, and those in which it does.
    pub(crate) fn factors(&self) -> (Vec<&Self>, Vec<&Self>) {
        let factors = match self.content {
            Content::Tuple | Content::Arguments => &self.children[..],
            _ => std::slice::from_ref(self),
        };
        factors.iter().partition(|factor| !factor.mentions_state)
    }

    /// The keys of an exponent, and its base.
    pub(crate) fn power(&self) -> Option<(Keys, &Self)> {
        let Content::Power(arity, names) = self.content else { return None };
        let texts = (0..arity).map(|key| self.name(key)).collect();
        Some((Keys { texts, are_numbers: names.is_empty() }, self.child(0)))
    }

    /// The error for a format that has no place for this part.
    pub(crate) fn misfit(&self, format: &str, why: &str) -> Error {
        let part = quote_functor(self.expr);
        Error::new(ErrorKind::Unsupported, format!("{format} cannot hold {part}: {why}"))
    }
}
