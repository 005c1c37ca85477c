//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgAction, Parser, Subcommand, ValueHint, value_parser};
use copar_cli::MAX_THREADS;
use copar_core::Algorithm;

use crate::equivalence::Name;
use crate::file_args::{Convert, InputFile, OutputFile, Reading, RootedFile};

/// Minimize and compare automata, transition systems, Markov chains and any mix of them
///
/// Reads and writes the formats that --from and --to list, also packed with gzip, xz, bzip2 or zstd.
#[derive(Parser)]
#[command(name = "copar", version, propagate_version = true)]
#[command(after_help = "\
Examples:
  copar minimize protocol.aut -o minimal.aut
  copar minimize model.drn.gz --ignore-rewards --stats -o minimal.drn
  copar compare specification.aut implementation.aut
  copar graph dfa.coalgebra | dot -Tsvg > dfa.svg

Exit status: 0 done or equivalent, 1 not equivalent, 2 any error.")]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub running: Running,
}

#[derive(Subcommand)]
pub enum Command {
    /// Merge equivalent states, and drop those that no initial state reaches
    #[command(after_help = "\
Examples:
  copar minimize protocol.aut -o minimal.aut --map states.tsv
  copar minimize protocol.aut -e branching --hide send,ack -o minimal.aut
  copar minimize chain.drn --ignore-label deadlock -o minimal.drn
  copar minimize dfa.coalgebra --initial p --to dot | dot -Tpng > minimal.png")]
    Minimize(Minimize),

    /// List the classes of equivalent states, one per line
    #[command(after_help = "\
Examples:
  copar refine dfa.coalgebra
  echo 'p: {q} q: {p}' | copar refine - --functor 'P(X)'")]
    Refine(Refine),

    /// Tell whether the initial states of two systems are equivalent, and if not, why
    #[command(after_help = "\
Examples:
  copar compare specification.aut implementation.aut
  copar compare specification.aut implementation.aut -e weak --formula why.mcf
  copar minimize model.drn | copar compare model.drn -

Exit status: 0 equivalent, 1 not equivalent, 2 any error.")]
    Compare(Compare),

    /// Tell whether two states of one system are equivalent, and if not, why
    #[command(after_help = "\
Examples:
  copar explain dfa.coalgebra p q
  copar explain protocol.aut 0 17 --full -o reason.txt

Exit status: 0 equivalent, 1 not equivalent, 2 any error.")]
    Explain(Explain),

    /// Tell whether every word or trace of one system is one of another, and if not, name one
    #[command(after_help = "\
Examples:
  copar subset patterns.mata filter.mata
  copar subset implementation.aut specification.aut -e weak-trace --hide log

Without -e, it compares languages where states accept, and otherwise traces.
Exit status: 0 included, 1 not included, 2 any error.")]
    Subset(Pair),

    /// Write the same system in another format
    #[command(after_help = "\
Examples:
  copar convert model.drn -o model.coalgebra
  copar convert lts.coalgebra --initial start --to aut")]
    Convert(Convert),

    /// Draw a system for Graphviz, with its states coloured by class
    #[command(after_help = "\
Examples:
  copar graph dfa.coalgebra | dot -Tsvg > dfa.svg")]
    Graph(Graph),

    /// Print a script that makes a shell complete copar's commands and flags
    #[command(after_help = "\
Examples:
  source <(copar completions bash)
  copar completions fish > ~/.config/fish/completions/copar.fish")]
    Completions {
        /// The shell that will run the script
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args)]
pub struct Minimize {
    #[command(flatten)]
    pub conversion: Convert,
    /// Keep the classes that no initial state reaches
    #[arg(long)]
    pub keep_unreachable: bool,
    /// First drop the states of an automaton that reach no accepting one
    #[arg(long)]
    pub trim: bool,
    /// Also write one line per old state: its name, a tab, and its new state or `-`
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub map: Option<PathBuf>,
    #[command(flatten)]
    pub seeing: Seeing,
}

#[derive(clap::Args)]
pub struct Refine {
    #[command(flatten)]
    pub input: InputFile,
    #[command(flatten)]
    pub output: OutputFile,
    #[command(flatten)]
    pub seeing: Seeing,
}

#[derive(clap::Args)]
pub struct Compare {
    #[command(flatten)]
    pub pair: Pair,
    /// Ask instead whether every class has as many states in one as in the other, as for graphs
    #[arg(long, conflicts_with = "formula", help_heading = None)]
    pub all_states: bool,
}

#[derive(clap::Args)]
pub struct Pair {
    /// The two systems; one may be `-` for standard input
    #[arg(value_names = ["FILE", "FILE"], num_args = 2, required = true, action = ArgAction::Set)]
    #[arg(value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub verdict: Verdict,
    #[command(flatten)]
    pub seeing: Seeing,
}

#[derive(clap::Args)]
pub struct Explain {
    #[command(flatten)]
    pub input: InputFile,
    /// The two states, by name or, in a file without names, by number
    #[arg(value_names = ["STATE", "STATE"], num_args = 2, required = true, action = ArgAction::Set)]
    pub states: Vec<String>,
    #[command(flatten)]
    pub verdict: Verdict,
    #[command(flatten)]
    pub seeing: Seeing,
}

#[derive(clap::Args)]
pub struct Verdict {
    /// Print the whole reason, however long, instead of a summary
    #[arg(long)]
    pub full: bool,
    /// Print only the verdict, which can be much faster
    #[arg(long, conflicts_with = "full")]
    pub no_reason: bool,
    /// Also write the reason as a formula for mCRL2, or say why there is none
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "no_reason")]
    pub formula: Option<PathBuf>,
    #[command(flatten)]
    pub output: OutputFile,
}

#[derive(clap::Args)]
pub struct Graph {
    #[command(flatten)]
    pub system: RootedFile,
    #[command(flatten)]
    pub output: OutputFile,
    #[command(flatten)]
    pub seeing: Seeing,
}

#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Equivalence")]
pub struct Seeing {
    /// Which states count as the same; mCRL2's names work too [default: strong]
    #[arg(short, long, value_name = "NAME")]
    pub equivalence: Option<Name>,
    /// Make the actions of these names silent
    #[arg(long, visible_alias = "tau", value_name = "A,B", value_delimiter = ',')]
    pub hide: Vec<String>,
    /// The silent label [default: tau if it occurs, else i]
    #[arg(long, value_name = "LABEL")]
    pub silent: Option<String>,
    /// The most states that determinizing may make [default: 10000000]
    #[arg(long, value_name = "N")]
    pub max_states: Option<usize>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct Running {
    /// The most threads to use [default: one per core]
    #[arg(long, global = true, value_name = "N")]
    #[arg(value_parser = value_parser!(u16).range(1..=MAX_THREADS))]
    pub threads: Option<u16>,
    /// The engine; all give the same result
    #[arg(long, global = true, default_value = "auto", value_parser = algorithms())]
    pub algorithm: Algorithm,
    /// Print sizes and times on standard error
    #[arg(long, global = true)]
    pub stats: bool,
    /// Print sizes and times on standard error, as one line of JSON
    #[arg(long, global = true)]
    pub stats_json: bool,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(["auto", "signature", "incremental"]).map(|name| match &*name {
        "signature" => Algorithm::Signature,
        "incremental" => Algorithm::Incremental,
        _ => Algorithm::Auto,
    })
}
