//! A count that a header declares. Nothing is sized by it before the body bears it out.

use super::{Line, SavedLine};
use crate::{Error, ErrorKind};

pub struct Declared {
    pub count: u32,
    things: &'static str,
    place: SavedLine,
}

impl Declared {
    /// Reads a count of at most `limit` `things`.
    pub fn read(line: &mut Line<'_>, things: &'static str, limit: usize) -> Result<Self, Error> {
        let place = line.save();
        let count = line.natural(&format!("the number of {things}"))?;
        let Some(count) = u32::try_from(count).ok().filter(|&count| count as usize <= limit) else {
            let message = format!("the header declares {count} {things}; the limit is {limit}");
            return Err(place.line().error(ErrorKind::Limit, message));
        };
        Ok(Self { count, things, place })
    }

    /// Refuses a body that has another number of the things.
    pub fn check(&self, found: usize) -> Result<(), Error> {
        let Self { count, things, .. } = self;
        if found == *count as usize {
            return Ok(());
        }
        let message = format!("the header declares {count} {things}, but the file has {found}");
        Err(self.error(ErrorKind::Syntax, message))
    }

    pub fn error(&self, kind: ErrorKind, message: String) -> Error {
        self.place.line().error(kind, message)
    }
}
