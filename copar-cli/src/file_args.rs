//! The flags for reading and writing files.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{ValueHint, value_parser};
use copar_core::Error;
use copar_formats::{Destination, Format, ReadOptions};

#[derive(clap::Args)]
pub struct Convert {
    #[command(flatten)]
    pub system: RootedFile,
    #[command(flatten)]
    pub output: OutputFile,
    /// The format to write [default: by the extension of OUT, else that of the input]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = formats())]
    pub to: Option<Format>,
}

impl Convert {
    /// Where the system goes. A name that no format fits is refused before any long work is done.
    pub fn destination(&self) -> Result<Destination, Error> {
        let destination = Destination::new(self.output.path.as_deref())?;
        Format::for_output(self.to, &destination)?;
        Ok(destination)
    }
}

#[derive(clap::Args)]
pub struct InputFile {
    /// The system, or `-` for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
}

#[derive(clap::Args)]
pub struct RootedFile {
    #[command(flatten)]
    pub input: InputFile,
    /// Start from this state instead of the file's initial ones; can be repeated
    #[arg(long, value_name = "STATE")]
    pub initial: Vec<String>,
}

#[derive(clap::Args)]
pub struct OutputFile {
    /// Write here instead of to standard output; a name that ends in .gz, .xz, .bz2 or .zst is compressed
    #[arg(short = 'o', long = "output", value_name = "OUT", value_hint = ValueHint::FilePath)]
    pub path: Option<PathBuf>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// The format to read [default: by the extension, else by the content]
    #[arg(long, global = true, value_name = "FORMAT", ignore_case = true, value_parser = formats())]
    from: Option<Format>,
    /// The functor of a .coalgebra file without a functor line
    #[arg(long, global = true, value_name = "EXPR")]
    functor: Option<String>,
    /// Take 0.3333333333 as it stands, not as 1/3 [default: the file decides]
    #[arg(long, global = true)]
    literal_decimals: bool,
    /// Take each long decimal for the simple fraction that it rounds, if there is one
    #[arg(long, global = true, conflicts_with = "literal_decimals")]
    rounded_decimals: bool,
    /// First round each weight to this many significant digits
    #[arg(long, global = true, value_name = "DIGITS", value_parser = value_parser!(u8).range(1..))]
    round: Option<u8>,
    /// Take the labels of an .aut file as text, so that a|b is not b|a
    #[arg(long, global = true)]
    literal_labels: bool,
    /// Take `rate r` and `prob p` in an .aut file as weights that add
    #[arg(long, global = true)]
    stochastic: bool,
    /// Drop the rewards of a Markov model
    #[arg(long, global = true)]
    ignore_rewards: bool,
    /// Drop the action names of a Markov model
    #[arg(long, global = true)]
    ignore_action_names: bool,
    /// Drop this state label of a Markov model; can be repeated
    #[arg(long, global = true, value_name = "LABEL")]
    ignore_label: Vec<String>,
    /// Make `init` a label of a Markov model, so that properties can mention it
    #[arg(long, global = true)]
    observe_initial: bool,
    /// Take the fourth column of an AT&T file as a weight, not as an output
    #[arg(long, global = true)]
    acceptor: bool,
    /// The table of the input symbols of an AT&T file
    #[arg(long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    isymbols: Option<PathBuf>,
    /// The table of its output symbols [default: the same]
    #[arg(long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    osymbols: Option<PathBuf>,
}

impl From<Reading> for ReadOptions {
    fn from(flags: Reading) -> Self {
        let mut options = Self::new();
        options.from = flags.from.map(|format| format.name().to_owned());
        options.functor = flags.functor;
        options.literal_decimals = flags.literal_decimals;
        options.rounded_decimals = flags.rounded_decimals;
        options.round = flags.round;
        options.literal_labels = flags.literal_labels;
        options.stochastic = flags.stochastic;
        options.ignore_rewards = flags.ignore_rewards;
        options.ignore_action_names = flags.ignore_action_names;
        options.ignore_label = flags.ignore_label;
        options.observe_initial = flags.observe_initial;
        options.acceptor = flags.acceptor;
        options.isymbols = flags.isymbols;
        options.osymbols = flags.osymbols;
        options
    }
}

fn formats() -> impl TypedValueParser<Value = Format> {
    let names =
        Format::all().map(|format| PossibleValue::new(format.name()).aliases(format.aliases()));
    PossibleValuesParser::new(names).try_map(|name| Format::named(&name).ok_or("no such format"))
}
