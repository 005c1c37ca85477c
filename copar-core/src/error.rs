//! The one error type of the library.

use std::{fmt, io};

use copar_syntax::{QUOTED_CHARS, printable};
pub(crate) use copar_syntax::{quote, quote_functor, shorten};

/// Why a system could not be built, read, written or compared.
///
/// Its message names the cause and, for text, the line and column, above an excerpt with a caret.
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    /// What comes before the line, such as the name of a file.
    subject: String,
    message: String,
    place: Option<Location>,
    source: Option<io::Error>,
}

struct Location {
    line: u64,
    column: usize,
    excerpt: String,
    caret: usize,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text does not follow its format.
    Syntax,
    /// A state is unknown, out of range, defined twice or never defined.
    State,
    /// A value is not one of its functor, such as a distribution that does not sum to 1.
    Value,
    /// Two functors that must agree do not.
    Functor,
    /// A format cannot hold this system, or holds a kind of system that copar does not treat.
    Unsupported,
    /// A stated limit was passed.
    Limit,
    /// Reading or writing failed; [`std::error::Error::source`] gives the [`io::Error`].
    Io,
    /// A [`Watch`](crate::Watch) stopped the work.
    Cancelled,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details { kind, subject: String::new(), message, place: None, source: None }))
    }

    /// An error of the kind [`ErrorKind::Value`], for [`Encoding::check`](crate::Encoding::check).
    pub fn invalid_value(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Value, message)
    }

    /// Points at byte `offset` of `text`, which is line number `line`. An earlier place wins.
    pub(crate) fn at(mut self, line: u64, text: &str, offset: usize) -> Self {
        self.0.place.get_or_insert_with(|| Location::new(line, text, offset));
        self
    }

    /// Points at a token whose line is no longer at hand.
    pub(crate) fn at_token(mut self, line: u64, column: usize, token: &str) -> Self {
        let before = if column > 1 { "…" } else { "" };
        self.0.place = Some(Location {
            column,
            ..Location::new(line, &[before, token].concat(), before.len())
        });
        self
    }

    pub(crate) fn on_line(mut self, line: u64) -> Self {
        self.0.place.iter_mut().for_each(|place| place.line = line);
        self
    }

    /// For an error in a text that the user never saw.
    pub(crate) fn without_place(mut self) -> Self {
        self.0.place = None;
        self
    }

    /// Names the state whose value is at fault.
    pub(crate) fn in_state(self, name: &str) -> Self {
        self.within(&format!("state {}", quote(name)))
    }

    /// Names the part of a system that is at fault.
    pub(crate) fn within(mut self, part: &str) -> Self {
        self.0.message = format!("{part}: {}", self.0.message);
        self
    }

    /// Names the file or the task that failed.
    pub(crate) fn about(mut self, subject: &str) -> Self {
        self.0.subject.insert_str(0, &format!("{subject}: "));
        self
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line of the text that is at fault, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.place.as_ref().map(|place| place.line)
    }

    /// The character in that line, counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.column)
    }
}

impl Location {
    fn new(line: u64, text: &str, offset: usize) -> Self {
        let (before, after) = text.split_at(text.floor_char_boundary(offset));
        let column = before.chars().count() + 1;
        let hidden = (column - 1).saturating_sub(QUOTED_CHARS / 2 + 10);
        let mut excerpt = String::from(if hidden > 0 { "…" } else { "" });
        excerpt.extend(before.chars().skip(hidden).map(printable));
        let caret = excerpt.chars().count();
        excerpt.push_str(&shorten(after.trim_end(), QUOTED_CHARS / 2));
        Self { line, column, excerpt, caret }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { subject, message, place, .. } = &*self.0;
        f.write_str(subject)?;
        let Some(Location { line, column, excerpt, caret }) = place else {
            return f.write_str(message);
        };
        write!(f, "line {line}, column {column}: {message}\n  {excerpt}\n  {:caret$}^", "")
    }
}

/// The same as `Display`, because `main` and `unwrap` show errors this way.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_ref().map(|source| source as _)
    }
}

impl From<io::Error> for Error {
    fn from(source: io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, source.to_string());
        error.0.source = Some(source);
        error
    }
}

/// Gives back the cause if that is an [`io::Error`], and else wraps the error as invalid data.
impl From<Error> for io::Error {
    fn from(mut error: Error) -> Self {
        error.0.source.take().unwrap_or_else(|| Self::new(io::ErrorKind::InvalidData, error))
    }
}
