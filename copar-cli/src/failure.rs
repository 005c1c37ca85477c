//! Why the command stops.

use std::fmt::{self, Display};

pub type Result<T = (), E = Failure> = std::result::Result<T, E>;

/// A message for the user.
#[derive(Debug)]
pub struct Failure(String);

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self(message.to_string())
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<copar_core::Error> for Failure {
    fn from(error: copar_core::Error) -> Self {
        Self::new(error)
    }
}

pub trait Context<T> {
    /// Puts the file or the task that failed before the cause.
    fn context(self, subject: impl Display) -> Result<T>;
}

impl<T, E: Display> Context<T> for Result<T, E> {
    fn context(self, subject: impl Display) -> Result<T> {
        self.map_err(|cause| Failure(format!("{subject}: {cause}")))
    }
}
