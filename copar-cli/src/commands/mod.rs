//! One function per command.

mod compare;
mod convert;
mod minimize;
mod refine;
mod verdict;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::CommandFactory;
use clap_complete::Shell;
use copar_formats::Destination;

use crate::args::{Args, Command, Seeing};
use crate::failure::{Failure, Result};
use crate::session::Session;

pub fn run(Args { command, reading, running }: Args) -> Result<ExitCode> {
    let mut session = Session::new(reading.into(), running);
    let done = |()| ExitCode::SUCCESS;
    let status = match command {
        Command::Minimize(args) => minimize::run(&mut session, &args).map(done),
        Command::Refine(args) => refine::run(&mut session, &args).map(done),
        Command::Compare(args) => compare::run(&mut session, &args),
        Command::Subset(args) => compare::subset(&mut session, &args),
        Command::Explain(args) => compare::explain(&mut session, &args),
        Command::Convert(args) => convert::run(&mut session, &args, &Seeing::default()).map(done),
        Command::Graph(args) => convert::graph(&mut session, args).map(done),
        Command::Completions { shell } => completions(&mut session, shell).map(done),
    }?;
    session.finish();
    Ok(status)
}

fn completions(session: &mut Session, shell: Shell) -> Result {
    // The generator panics if it cannot write, so it gets no pipe that may close.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "copar", &mut script);
    session.write(&[(&Destination::new(None)?, &|sink| Ok(sink.write_all(&script)?))]).map(drop)
}

/// Where a second result goes, which must replace none of the `others`.
fn side_file<'a>(
    what: &str,
    path: &Path,
    mut others: impl Iterator<Item = &'a PathBuf>,
) -> Result<Destination> {
    let destination = Destination::new(Some(path))?;
    if others.any(|other| destination.replaces(other)) {
        return Err(Failure::new(format!("{destination}: the {what} needs a file of its own")));
    }
    Ok(destination)
}
