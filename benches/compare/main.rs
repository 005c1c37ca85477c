//! Measures copar against its peers and prints Markdown tables. `docs/performance.md` has the method.

mod arguments;
mod automata;
mod files;
mod nodes;
mod process;
mod race;
mod systems;
mod table;

use std::process::ExitCode;

use clap::Parser;

use self::arguments::{Arguments, Section};
use self::race::Referee;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<()> {
    if let Some(source) = &arguments.worker {
        return systems::serve(source);
    }
    if !arguments.bench {
        eprintln!("This is a benchmark, not a test: run it with `cargo bench --bench compare`.");
        return Ok(());
    }
    // Cargo starts a benchmark in its package, and paths among the arguments start at the root.
    std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    let mut referee = Referee::new(arguments.runs.get(), arguments.patience);
    systems::compare(arguments, &mut referee)?;
    files::compare(arguments, &mut referee)?;
    // These come last because they grow this process, and a child's peak memory starts at its parent's.
    let one_thread = rayon_core::ThreadPoolBuilder::new().num_threads(1).build()?;
    one_thread.install(|| -> Result<()> {
        if arguments.wants(Section::Dfa) {
            automata::against_hopcroft(&arguments.dfa_states, &mut referee)?;
        }
        if arguments.wants(Section::Regex) {
            automata::against_regex_automata(&mut referee)?;
        }
        if arguments.wants(Section::Nodes) {
            nodes::compare(&mut referee)?;
        }
        Ok(())
    })?;
    referee.verdict()
}
