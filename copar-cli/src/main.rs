//! The `copar` command.

mod align;
mod archive;
mod args;
mod commands;
mod failure;
mod format;
mod gzip;
mod input;
mod model;
mod output;
mod progress;
mod session;
mod stats;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

/// The exit status for any error, which is also clap's for a wrong command line.
const FAILED: u8 = 2;

fn main() -> ExitCode {
    commands::run(args::Args::parse()).unwrap_or_else(|failure| {
        report(format_args!("error: {failure}"));
        ExitCode::from(FAILED)
    })
}

/// Prints a line on standard error. If that is closed, there is nobody left to tell.
fn report(message: impl std::fmt::Display) {
    _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}
