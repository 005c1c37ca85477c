//! The functor line.

use copar_syntax::Expr;

use super::cursor::{Cursor, Position};
use super::lexical::is_definition;
use crate::format::ReadOptions;
use crate::functor::agree;
use crate::{Error, ErrorKind};

/// The functor of a text, laid out as `expected` if that is given, and the place of its line.
pub(super) fn read(
    cursor: &mut Cursor<'_>,
    options: &ReadOptions,
    expected: Option<&Expr>,
) -> Result<(Expr, Position), Error> {
    let given = options.functor.as_deref().map(parse_given).transpose()?;
    let place = cursor.place()?;
    let line = cursor.rest_of_line()?;
    let is_missing = line.is_empty() || line.starts_with('@') || is_definition(line);
    let found = match (copar_syntax::parse(line), given) {
        (Ok(found), given) => {
            cursor.skip_line();
            given.map_or(Ok(found.clone()), |given| agree(&given, &found))
        }
        (Err(_), Some(given)) if is_missing => Ok(given),
        (Err(_), None) if is_missing => {
            return Err(cursor.unexpected("a functor, such as `P(A × X)`, on the first line"));
        }
        (Err(error), _) => return Err(cursor.syntax_error(error)),
    };
    let expr = found
        .and_then(|found| expected.map_or(Ok(found.clone()), |expected| agree(expected, &found)));
    Ok((expr.map_err(|error| cursor.locate_at(place, error))?, place))
}

/// Refuses a functor that passes a limit once the values have given the keys of each `F^A`.
pub(super) fn check_completed(
    written: &Expr,
    completed: &Expr,
    place: Position,
) -> Result<(), Error> {
    if written == completed {
        return Ok(());
    }
    copar_syntax::parse(&completed.to_string()).map(drop).map_err(|error| {
        let error = Error::of_syntax(error).within("with the keys that the values have");
        error.at(place.line, &written.to_string(), 0)
    })
}

fn parse_given(text: &str) -> Result<Expr, Error> {
    copar_syntax::parse(text).map_err(|error| {
        let offset = error.place.start;
        Error::of_syntax(error).within("the given functor").at(1, text, offset)
    })
}

impl Error {
    pub(super) fn of_syntax(error: copar_syntax::SyntaxError) -> Self {
        let kind = if error.is_limit() { ErrorKind::Limit } else { ErrorKind::Syntax };
        Self::new(kind, error.message)
    }
}
