//! The `copar` command.

mod args;
mod commands;
mod equivalence;
mod failure;
mod file_args;
mod progress;
mod session;
mod stats;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

/// The exit status for any error, which is also clap's for a wrong command line.
const FAILED: u8 = 2;

fn main() -> ExitCode {
    copar_formats::remove_drafts_on_signals();
    commands::run(args::Args::parse()).unwrap_or_else(|failure| {
        report(format_args!("error: {failure}"));
        ExitCode::from(FAILED)
    })
}

/// Prints a line on standard error. If that is closed, there is nobody left to tell.
fn report(message: impl std::fmt::Display) {
    _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}
