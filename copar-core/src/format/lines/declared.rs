//! A count that a header declares. Nothing is sized by it before the body bears it out.

use super::{Line, SavedLine};
use crate::{Error, ErrorKind};

#[derive(Clone)]
pub struct Declared {
    pub count: u64,
    things: &'static str,
    place: SavedLine,
}

impl Declared {
    /// Reads a count of at most `limit` `things`.
    pub fn read(line: &mut Line<'_>, things: &'static str, limit: usize) -> Result<Self, Error> {
        let place = line.save();
        let count = line.natural(&format!("the number of {things}"))?;
        if count > limit as u64 {
            let message = format!("the header declares {count} {things}; the limit is {limit}");
            return Err(place.line().error(ErrorKind::Limit, message));
        }
        Ok(Self { count, things, place })
    }

    /// Refuses a body that has another number of the things.
    pub fn check(&self, found: usize) -> Result<(), Error> {
        let Self { count, things, .. } = self;
        if found as u64 == *count {
            return Ok(());
        }
        let message = format!("the header declares {count} {things}, but the file has {found}");
        Err(self.error(ErrorKind::Syntax, message))
    }

    pub fn error(&self, kind: ErrorKind, message: String) -> Error {
        self.place.line().error(kind, message)
    }
}
