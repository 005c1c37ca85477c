//! The `copar` command.

mod args;
mod commands;
mod equivalence;
mod session;

use std::process::ExitCode;

use clap::Parser;
use copar_cli::{FAILED, failure, file_args, progress, report, stats};

fn main() -> ExitCode {
    copar_formats::remove_drafts_on_signals();
    commands::run(args::Args::parse()).unwrap_or_else(|failure| {
        report(format_args!("error: {failure}"));
        ExitCode::from(FAILED)
    })
}
