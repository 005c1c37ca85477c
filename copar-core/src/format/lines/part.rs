//! What formats ask of a part of a functor, to see whether a system fits them.

use copar_syntax::Expr;

use crate::column::{Content, Ids, Outline, Spelled};
use crate::error::quote_functor;
use crate::{Error, ErrorKind};

pub(crate) type Part<'a> = &'a Outline<'a>;

/// Constants by number, and their texts.
pub(crate) struct Constant<'a> {
    pub(crate) ids: &'a Ids,
    pub(crate) text: Box<dyn Fn(u32) -> String + 'a>,
    pub(crate) is_number: bool,
}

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

    pub(crate) fn constant(&self) -> Option<Constant<'_>> {
        let (Content::Element(ids, _) | Content::Label(Spelled { ids, .. })) = self.content else {
            return None;
        };
        let is_number = matches!(self.expr, Expr::Number(_) | Expr::Numeral(_));
        Some(Constant { ids, text: Box::new(|id| self.name(id as usize)), is_number })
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
