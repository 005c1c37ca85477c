//! The systems to measure, and what is known of each.

use std::fs;
use std::path::{Path, PathBuf};

use super::contender::Rival;
use super::generated;
use super::protocol::{Source, Worker};
use crate::Result;
use crate::arguments::Arguments;

const COLUMNS: &str = "name\tfunctor\tstates\tedges\tclasses";

pub struct Workload {
    pub name: String,
    pub states: usize,
    pub edges: usize,
    pub classes: usize,
    /// `None` for a generated system.
    files: Option<Files>,
}

struct Files {
    directory: PathBuf,
    functor: String,
}

impl Workload {
    pub fn generated(edges: usize) -> Self {
        let (states, edges, classes) = generated::sizes(edges);
        Self { name: format!("generated-{edges}"), states, edges, classes, files: None }
    }

    pub fn is_real(&self) -> bool {
        ["ctmc-", "dtmc-", "mdp-", "lts-"].iter().any(|kind| self.name.starts_with(kind))
    }

    pub fn is_hubs(&self) -> bool {
        self.name.starts_with("hubs-")
    }

    /// The file of this workload that has this extension.
    pub fn file(&self, extension: &str) -> Result<PathBuf> {
        let files = self.files.as_ref().ok_or("a generated system has no files")?;
        let path = files.directory.join(format!("{}.{extension}", self.name));
        if path.is_file() { Ok(path) } else { Err(format!("{} is missing", path.display()).into()) }
    }

    /// The peer of the `copar` command on this kind of system.
    pub fn rival(&self) -> Option<Rival> {
        match self.name.split_once('-')?.0 {
            "lts" => Some(Rival::Merc),
            "ctmc" | "mdp" => Some(Rival::Storm),
            "dfa" => Some(Rival::OpenFst),
            _ => None,
        }
    }

    pub fn start_worker(&self, environment: Option<(&str, &str)>) -> Result<Worker> {
        Worker::start(&self.source()?, self.states, environment)
    }

    /// What a worker needs to know to get the system.
    fn source(&self) -> Result<Source> {
        let Some(files) = &self.files else { return Ok(Source::Generated { states: self.states }) };
        let text = |path| Source::Text { path, functor: files.functor.clone() };
        self.file("aut").map(Source::Aut).or_else(|_| self.file("coalgebra").map(text))
    }

    fn parse(line: &str, directory: &Path) -> Option<Self> {
        let mut fields = line.split('\t');
        let (name, functor) = (fields.next()?.into(), fields.next()?.into());
        let mut count = || fields.next()?.parse().ok();
        let (states, edges, classes) = (count()?, count()?, count()?);
        let files = Some(Files { directory: directory.into(), functor });
        Some(Self { name, states, edges, classes, files })
    }
}

/// The chosen workloads, without those that have not been written.
pub fn list(arguments: &Arguments) -> Result<Vec<Workload>> {
    let Some(directory) = &arguments.workloads else { return Ok(Vec::new()) };
    if !directory.is_dir() {
        return Err(format!("{} is not a directory", directory.display()).into());
    }
    let mut workloads =
        read(&arguments.expected.clone().unwrap_or(directory.join("workloads.tsv")), directory)?;
    workloads.retain(|it| arguments.chooses(&it.name));
    workloads.retain(|it| {
        it.source().inspect_err(|error| eprintln!("Skipping {}: {error}.", it.name)).is_ok()
    });
    Ok(workloads)
}

fn read(list: &Path, directory: &Path) -> Result<Vec<Workload>> {
    let place = list.display();
    let text = fs::read_to_string(list)
        .map_err(|error| format!("cannot read {place} (`--expected` names another): {error}"))?;
    let misfit = |line: usize| format!("{place}:{line}: expected the columns {COLUMNS:?}");
    if !text.starts_with(COLUMNS) {
        return Err(misfit(1).into());
    }
    let rows = (1..).zip(text.lines()).skip(1).filter(|(_, line)| !line.is_empty());
    rows.map(|(number, line)| Ok(Workload::parse(line, directory).ok_or_else(|| misfit(number))?))
        .collect()
}
