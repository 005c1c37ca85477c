//! The `copar` command and the peers: how each is called, and where it prints its count.

use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use super::contender::{Contender, Rival};
use crate::Result;
use crate::arguments::Arguments;
use crate::process::{copar_command, field, json_lines, run};
use crate::race::Run;

/// A run, and the number of states that it has left.
pub type Counted = (Run, usize);

pub struct Programs {
    copar: Option<PathBuf>,
    boa: Option<PathBuf>,
    merc: Option<PathBuf>,
    storm: Option<PathBuf>,
    fstminimize: Option<PathBuf>,
    scratch: TempDir,
}

impl Programs {
    pub fn find(arguments: &Arguments, needs_command: bool) -> Result<Self> {
        let present = |path: &Option<PathBuf>| match path {
            Some(path) if !path.is_file() => {
                eprintln!("Skipping {}: there is no such file.", path.display());
                None
            }
            _ => path.as_deref().and_then(|path| std::path::absolute(path).ok()),
        };
        Ok(Self {
            copar: needs_command.then(|| copar_command(arguments)).transpose()?,
            boa: present(&arguments.boa),
            merc: present(&arguments.merc),
            storm: present(&arguments.storm),
            fstminimize: present(&arguments.fstminimize),
            scratch: TempDir::new()?,
        })
    }

    pub fn can_run(&self, contender: Contender) -> bool {
        match contender {
            Contender::Partition { .. } | Contender::Dynamic | Contender::Quotient => true,
            Contender::Command { .. } => self.copar.is_some(),
            Contender::Boa => self.boa.is_some(),
            Contender::Rival(Rival::Merc) => self.merc.is_some(),
            Contender::Rival(Rival::Storm) => self.storm.is_some(),
            Contender::Rival(Rival::OpenFst) => self.fstminimize.is_some(),
        }
    }

    /// A place for a file that lasts until the benchmark ends.
    pub fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// Runs a program that writes a file, and removes that, so that no run pays to replace one.
    fn writing<T>(&self, name: &str, work: impl FnOnce(&Path) -> Result<T>) -> Result<T> {
        let output = self.scratch(name);
        let result = work(&output)?;
        std::fs::remove_file(&output).map_err(|error| format!("no output was written: {error}"))?;
        Ok(result)
    }

    pub fn copar(&self, input: &Path, initial: Option<&str>, threads: usize) -> Result<Counted> {
        let mut command = Command::new(path(&self.copar)?);
        command.args(["minimize", "--stats-json", "--threads", &threads.to_string()]).arg(input);
        command.args(initial.into_iter().flat_map(|state| ["--initial", state]));
        let name = format!("minimal.{}", input.extension().unwrap_or_default().display());
        let (run, log) = self.writing(&name, |output| run(command.arg("-o").arg(output)))?;
        let states = json_lines(&log).find_map(|stats| stats["minimal_states"].as_u64());
        Ok((run, states.ok_or_else(|| format!("found no `minimal_states` in: {log}"))? as usize))
    }

    pub fn boa(&self, input: &Path) -> Result<Counted> {
        let (run, log) = run(Command::new(path(&self.boa)?).arg("nlogn").arg(input))?;
        let seconds = field(&log, "selfreport_time_s:")?;
        Ok((Run { seconds, ..run }, field(&log, "n_states_min:")?))
    }

    pub fn merc(&self, input: &Path) -> Result<Counted> {
        let mut command = Command::new(path(&self.merc)?);
        let (run, log) = self.writing("merc.aut", |output| run(command.arg(input).arg(output)))?;
        Ok((run, field(&log, "classes:")?))
    }

    pub fn storm(&self, input: &Path) -> Result<Counted> {
        let (run, log) = run(Command::new(path(&self.storm)?).arg(input))?;
        Ok((Run { seconds: field(&log, "seconds:")?, ..run }, field(&log, "classes:")?))
    }

    pub fn fstcompile(&self, text: &Path, compiled: &Path) -> Result<()> {
        let mut command = self.openfst("fstcompile")?;
        run(command.args(["--acceptor", "--keep_state_numbering"]).args([text, compiled])).map(drop)
    }

    pub fn fstminimize(&self, compiled: &Path) -> Result<Counted> {
        self.writing("minimal.fst", |output| {
            let (minimizing, _) =
                run(Command::new(path(&self.fstminimize)?).args([compiled, output]))?;
            let (_, log) = run(self.openfst("fstinfo")?.arg(output))?;
            Ok((minimizing, field(&log, "# of states")?))
        })
    }

    fn openfst(&self, tool: &str) -> Result<Command> {
        Ok(Command::new(path(&self.fstminimize)?.with_file_name(tool)))
    }
}

fn path(program: &Option<PathBuf>) -> Result<&Path> {
    Ok(program.as_deref().ok_or("the program is missing")?)
}
