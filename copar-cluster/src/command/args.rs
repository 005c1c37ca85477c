//! The command line.

use std::path::PathBuf;

use clap::{ArgGroup, Parser, Subcommand, ValueEnum, ValueHint, value_parser};
use copar_cli::MAX_THREADS;
use copar_cli::equivalence_name::Name;
use copar_cli::file_args::{Convert, Reading};

use crate::net::{DEFAULT_TIMEOUT, MOST_PROCESSES};
use crate::refine::DEFAULT_GATHER_LIMIT;

/// Minimize a system that outgrows one machine. One that fits is faster with `copar`
#[derive(Parser)]
#[command(name = "copar-cluster", version, propagate_version = true)]
pub(super) struct Args {
    #[command(subcommand)]
    pub(super) command: Command,
    #[command(flatten)]
    pub(super) reading: Reading,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Write what `copar minimize` writes, from an .aut, DRN or .coalgebra file
    #[command(after_help = "\
Examples:
  copar-cluster minimize huge.aut -o minimal.aut --processes 4
  copar-cluster minimize huge.drn -o minimal.drn --hosts hosts.txt --process 0

With --hosts, the job's secret is COPAR_CLUSTER_SECRET, or else the file ~/.copar-cluster-secret, which is
made if need be. Traffic is not encrypted: use a network that you trust.
Exit status: 0 done, 2 any error, in this process or in another.")]
    Minimize(Minimize),
}

#[derive(clap::Args)]
#[command(group(ArgGroup::new("party").args(["processes", "hosts"]).required(true)))]
pub(super) struct Minimize {
    #[command(flatten)]
    pub(super) conversion: Convert,
    /// Keep the classes that no initial state reaches
    #[arg(long)]
    pub(super) keep_unreachable: bool,
    /// Only `strong` is supported
    #[arg(short, long, value_name = "NAME", default_value = "strong", value_parser = strong)]
    equivalence: Name,

    /// Start this many processes here, on free loopback ports
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=MOST_PROCESSES as i64), help_heading = "Processes")]
    pub(super) processes: Option<u16>,
    /// A file with one HOST:PORT per process
    #[arg(long, value_name = "FILE", requires = "process", value_hint = ValueHint::FilePath, help_heading = "Processes")]
    pub(super) hosts: Option<PathBuf>,
    /// Which of those this is, from 0. Process 0 writes the result
    #[arg(long, value_name = "I", conflicts_with = "processes", help_heading = "Processes")]
    pub(super) process: Option<usize>,
    /// How long a peer may take to start, or stay silent
    #[arg(long, value_name = "SECONDS", default_value_t = DEFAULT_TIMEOUT.as_secs(), value_parser = value_parser!(u64).range(1..=86_400), help_heading = "Processes")]
    pub(super) timeout: u64,
    /// The most states and edges that process 0 takes on to end a long tail of tiny rounds
    #[arg(long, value_name = "N", default_value_t = DEFAULT_GATHER_LIMIT, help_heading = "Processes")]
    pub(super) gather_limit: u64,

    /// The most threads of each process [default: the cores, shared among --processes]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=MAX_THREADS), help_heading = "Running")]
    pub(super) threads: Option<u16>,
    /// Print sizes and times on standard error
    #[arg(long, help_heading = "Running")]
    pub(super) stats: bool,
    /// Print sizes and times on standard error, as one line of JSON
    #[arg(long, help_heading = "Running")]
    pub(super) stats_json: bool,

    /// For tests: the bits that fingerprints keep, and the rounds before the tail is gathered.
    #[arg(long, hide = true)]
    pub(super) fingerprint_mask: Option<u64>,
    #[arg(long, hide = true)]
    pub(super) patience: Option<u64>,
}

fn strong(name: &str) -> Result<Name, String> {
    match Name::from_str(name, false) {
        Ok(Name::Strong) => Ok(Name::Strong),
        _ => Err(format!(
            "`{name}` is not supported across processes, only `strong`; `copar minimize` has the others"
        )),
    }
}
