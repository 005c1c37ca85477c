//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Parser, ValueEnum};

/// Measures copar against its peers. Tables go to standard output and progress to standard error.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench compare --")]
pub struct Arguments {
    /// The directory that make-workloads wrote. Without it, only generated systems are measured
    pub workloads: Option<PathBuf>,
    /// The list of workloads with their class counts [default: WORKLOADS/workloads.tsv]
    #[arg(long, value_name = "FILE")]
    pub expected: Option<PathBuf>,
    /// A folder of your own files, in any format that copar reads, for the section `files`
    #[arg(long, value_name = "FOLDER")]
    pub files: Option<PathBuf>,
    /// The tables to print [default: all]
    #[arg(long, value_delimiter = ',')]
    sections: Vec<Section>,
    /// Only the workloads whose names start with one of these
    #[arg(long, value_delimiter = ',', value_name = "PREFIXES")]
    pub only: Vec<String>,
    /// How often to run each contender
    #[arg(long, default_value = "5")]
    pub runs: NonZeroUsize,
    /// Stop repeating a contender once it has spent this long on one system
    #[arg(long, default_value_t = 10.0, value_name = "SECONDS")]
    pub patience: f64,
    /// The number of threads to compare with one
    #[arg(long, default_value = "2")]
    pub threads: NonZeroUsize,
    /// The numbers of states in the section `dfa`
    #[arg(long, value_delimiter = ',', default_value = "10,1000,1000000", value_name = "COUNTS")]
    pub dfa_states: Vec<NonZeroUsize>,
    /// The full size in the section `scale`
    #[arg(long, default_value_t = 10_000_000, value_name = "COUNT")]
    #[arg(value_parser = clap::value_parser!(u32).range(1000..))]
    pub scale_edges: u32,
    /// Add a system of 200 million edges to the section `scale`
    #[arg(long)]
    pub huge: bool,

    /// The copar command [default: a release build of this checkout]
    #[arg(long, value_name = "PATH")]
    pub copar: Option<PathBuf>,
    /// The copar-cluster command [default: the same]
    #[arg(long, value_name = "PATH")]
    pub copar_cluster: Option<PathBuf>,
    /// Boa
    #[arg(long, value_name = "PATH")]
    pub boa: Option<PathBuf>,
    /// A driver for MERC: `PATH IN.aut OUT.aut` prints `classes: N`
    #[arg(long, value_name = "PATH")]
    pub merc: Option<PathBuf>,
    /// MERC's merc-lts
    #[arg(long, value_name = "PATH")]
    pub merc_lts: Option<PathBuf>,
    /// mCRL2's ltsconvert
    #[arg(long, value_name = "PATH")]
    pub ltsconvert: Option<PathBuf>,
    /// A driver for Storm: `PATH IN.drn` or `PATH IN.umb` prints `classes: N` and `seconds: S`
    #[arg(long, value_name = "PATH")]
    pub storm: Option<PathBuf>,
    /// A driver for Mata: `PATH minimize IN OUT` prints `states: N`, and `PATH subset A B` `included: 0` or 1
    #[arg(long, value_name = "PATH")]
    pub mata: Option<PathBuf>,
    /// OpenFst's fstminimize, with its other tools beside it
    #[arg(long, value_name = "PATH")]
    pub fstminimize: Option<PathBuf>,

    /// Passed by `cargo bench`, and not by `cargo test --all-targets`.
    #[arg(long, hide = true)]
    pub bench: bool,
    /// Makes this process the worker for one system.
    #[arg(long, hide = true)]
    pub worker: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Section {
    /// partition() against Boa
    Partition,
    /// Peak memory against Boa
    Memory,
    /// The quotient and the reachable part against Boa
    Quotient,
    /// The run-time functor against the typed one
    Dynamic,
    /// The three algorithms
    Algorithms,
    /// `copar minimize` against MERC, Storm and OpenFst
    Command,
    /// Branching bisimilarity against mCRL2 and MERC, on the systems of WORKLOADS/silent.tsv
    Silent,
    /// The automata of WORKLOADS/automata against OpenFst and Mata, and weak traces against mCRL2
    Languages,
    /// `.tra` and UMB against DRN, and UMB against Storm
    Formats,
    /// Reading and `copar minimize` on one thread and on several, for each file of --files
    Files,
    /// copar-cluster against `copar minimize`
    Cluster,
    /// The systems on which signatures are quadratic
    Hubs,
    /// One generated system at several sizes
    Scale,
    /// Generated automata against Hopcroft's algorithm
    Dfa,
    /// The automata of patterns against regex-automata
    Regex,
    /// `dedup` against its parts and against a plain loop
    Nodes,
}

impl Arguments {
    pub fn chooses(&self, workload: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|prefix| workload.starts_with(prefix))
    }

    pub fn wants(&self, section: Section) -> bool {
        self.sections.is_empty() || self.sections.contains(&section)
    }
}
