//! The `copar-cluster` command.

mod args;
mod hosts;
mod input;
mod job;
mod launch;

use std::io::IsTerminal;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use copar_cli::failure::{Context, Result};
use copar_cli::progress::Progress;
use copar_cli::{FAILED, report};

use self::args::{Args, Command, Minimize};
use self::input::Text;
use self::job::Job;
use crate::net::Net;
use crate::refine::Tuning;

/// Runs the command. It is no promise.
pub fn main() -> ExitCode {
    copar_formats::remove_drafts_on_signals();
    let Args { command: Command::Minimize(args), reading } = Args::parse();
    let outcome =
        Text::open(&args.conversion.system.input.file, reading.into()).map_err(Into::into);
    outcome.and_then(|text| run(&args, text)).unwrap_or_else(|failure| {
        report(format_args!("error: {failure}"));
        FAILED.into()
    })
}

fn run(args: &Minimize, text: Text) -> Result<ExitCode> {
    let (launched, timeout) = (launch::launched_as(), Duration::from_secs(args.timeout));
    let process = args.process.or(launched).unwrap_or(0);
    let destination = (process == 0).then(|| args.conversion.destination()).transpose()?;
    let (listener, mut party) = match (&args.hosts, launched) {
        (Some(path), _) => {
            hosts::party(path, process).and_then(|party| Ok((party.listen()?, party)))?
        }
        (None, Some(process)) => launch::party(process)?,
        (None, None) => return launch::launch(args.processes.unwrap_or(1).into(), timeout),
    };
    start_threads(args)?;
    let Tuning { patience, mask, .. } = Tuning::default();
    let (patience, mask) =
        (args.patience.unwrap_or(patience), args.fingerprint_mask.unwrap_or(mask));
    let tuning = Tuning { gather_limit: args.gather_limit, patience, mask };
    party.timeout = timeout;
    party.job.extend(flags(args, &text, &tuning));
    let mut job = Job { args, text, tuning, destination, progress: Progress::hidden() };
    if process == 0 {
        job.progress.show();
        job.progress.start("waiting for the other processes");
    }
    let stats = Net::join(listener, party, Box::new(give_up))?.run(|net| job.run(net))?;
    job.progress.hide();
    let texts = [args.stats.then(|| stats.table()), args.stats_json.then(|| stats.json())];
    texts.into_iter().flatten().filter(|_| process == 0).for_each(report);
    Ok(ExitCode::SUCCESS)
}

/// The flags that decide the result, one by one, so that a message can name the one that differs.
fn flags(args: &Minimize, text: &Text, tuning: &Tuning) -> Vec<(String, String)> {
    let (Text { options, format, .. }, initial) = (text, &args.conversion.system.initial);
    let all = format!(
        "{options:?}, {tuning:?}, format: {format:?}, initial: {initial:?}, keep_unreachable: {}",
        args.keep_unreachable
    );
    all.split([',', '{', '}']).map(|flag| ("flags".into(), format!("`{}`", flag.trim()))).collect()
}

fn start_threads(args: &Minimize) -> Result {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads =
        args.threads.map_or((cores / usize::from(args.processes.unwrap_or(1))).max(1), usize::from);
    rayon_core::ThreadPoolBuilder::new()
        .num_threads(threads)
        .use_current_thread()
        .build_global()
        .context("cannot start the threads")
}

/// Ends the process when a peer has failed, whatever its main thread is busy with.
fn give_up(cause: &str) {
    let clear_bar = if std::io::stderr().is_terminal() { "\r\x1b[2K" } else { "" };
    report(format_args!("{clear_bar}error: {cause}"));
    copar_formats::__kit::exit(FAILED.into())
}
