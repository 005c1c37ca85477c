//! The elements of a finite set, the keys of an exponent or the symbols of a signature.

use copar_syntax::Name;

use super::cursor::Cursor;
use crate::Error;
use crate::error::{quote, shorten};
use crate::table::Table;

pub(super) enum Keys {
    Below(usize),
    Named(Table<String>),
}

impl Keys {
    /// Without names, they are the numbers below `count`.
    pub(super) fn new<'a>(names: impl IntoIterator<Item = &'a Name>, count: usize) -> Self {
        let mut table = Table::default();
        for name in names {
            table.intern(name.text.clone());
        }
        if table.is_empty() { Self::Below(count) } else { Self::Named(table) }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Below(count) => *count,
            Self::Named(names) => names.len(),
        }
    }

    pub(super) fn spell(&self, place: usize) -> String {
        match self {
            Self::Below(_) => place.to_string(),
            Self::Named(names) => names[place].clone(),
        }
    }

    /// Reads one, which a message calls `what`, and returns its place.
    #[inline]
    pub(super) fn read(&self, cursor: &mut Cursor<'_>, what: &str) -> Result<usize, Error> {
        let text = cursor.label(what)?;
        let place = match self {
            Self::Below(count) => text.parse().ok().filter(|number| number < count),
            Self::Named(names) => names.find(text).map(|place| place as usize),
        };
        match place {
            Some(place) => Ok(place),
            None => {
                let error = self.unknown(text, what);
                Err(cursor.locate(error))
            }
        }
    }

    #[cold]
    fn unknown(&self, text: &str, what: &str) -> Error {
        let known = match self {
            Self::Below(count) => format!("a number below {count}"),
            Self::Named(names) => format!("one of {{{}}}", shorten(&names.join(", "), 120)),
        };
        Error::invalid_value(format!("expected {what}, {known}, found {}", quote(text)))
    }
}
