//! Errors, which are those of the core.

use copar_core::format::__kit as kit;
use copar_core::{Error, ErrorKind};

pub(crate) type Result<T = (), E = Error> = std::result::Result<T, E>;

pub(crate) fn unsupported(message: impl Into<String>) -> Error {
    kit::error(ErrorKind::Unsupported, message)
}

pub(crate) trait About<T> {
    /// Puts the file or the task that failed before the cause.
    fn about(self, subject: impl std::fmt::Display) -> Result<T>;
}

impl<T, E: Into<Error>> About<T> for Result<T, E> {
    fn about(self, subject: impl std::fmt::Display) -> Result<T> {
        self.map_err(|error| kit::about(error.into(), &subject.to_string()))
    }
}
