//! What the commands `copar` and `copar-cluster` share. None of it is a promise.

#![doc(hidden)]

pub mod equivalence_name;
pub mod failure;
pub mod file_args;
pub mod progress;
pub mod stats;

use std::io::{self, Write};

/// The exit status for any error, which is also clap's for a wrong command line.
pub const FAILED: u8 = 2;

pub const MAX_THREADS: i64 = 1024;

/// Prints a line on standard error. If that is closed, there is nobody left to tell.
pub fn report(message: impl std::fmt::Display) {
    _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}
