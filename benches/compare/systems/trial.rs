//! Running the contenders on one workload, and checking what they find.

use std::path::PathBuf;

use super::contender::{Contender, Rival};
use super::memory::RETURN_FREED_BLOCKS;
use super::programs::{Counted, Programs};
use super::protocol::{Footprint, Request, Timing, Worker};
use super::workload::Workload;
use crate::Result;
use crate::race::{Referee, Run, Series, check_count};

/// The name that `make-workloads` gives to state 0.
const FIRST_STATE: &str = "s0";

/// All that was measured on one workload.
pub struct Outcome {
    pub workload: Workload,
    pub footprint: Option<Footprint>,
    series: Vec<(Contender, Series)>,
}

impl Outcome {
    pub fn has_runs(&self) -> bool {
        !self.series.is_empty() || self.footprint.is_some()
    }

    pub fn of(&self, contender: Contender) -> Series {
        let found = self.series.iter().find(|(other, _)| *other == contender);
        found.map(|(_, series)| series.clone()).unwrap_or_default()
    }
}

/// Races all contenders of these trials against each other, and then measures memory.
pub fn run(mut trials: Vec<Trial>, programs: &Programs, referee: &mut Referee) -> Vec<Outcome> {
    let (mut entries, mut names) = (Vec::new(), Vec::new());
    for (index, trial) in trials.iter().enumerate() {
        for &contender in &trial.contenders {
            entries.push((index, contender));
            names.push(format!("{}: {contender}", trial.workload.name));
        }
    }
    let run = |entry: usize| trials[entries[entry].0].run(entries[entry].1, programs);
    let mut series = referee.race(&names, run).into_iter();
    let outcome = |Trial { workload, contenders, memory_threads, .. }| {
        let footprint = memory_threads.and_then(|threads| {
            referee.accept(format!("{}: memory", workload.name), footprint(&workload, threads))
        });
        Outcome { workload, footprint, series: contenders.into_iter().zip(&mut series).collect() }
    };
    trials.into_iter().map(outcome).collect()
}

fn footprint(workload: &Workload, threads: usize) -> Result<Footprint> {
    let mut worker = workload.start_worker(Some(RETURN_FREED_BLOCKS))?;
    let footprint: Footprint = worker.ask(&Request::Memory { threads })?;
    check_count("classes", footprint.classes, workload.classes)?;
    Ok(footprint)
}

/// A workload with its contenders. What they need is prepared on first use, and is not timed.
pub struct Trial {
    workload: Workload,
    contenders: Vec<Contender>,
    /// On how many threads to measure memory, if at all.
    memory_threads: Option<usize>,
    worker: Option<Worker>,
    minimal_states: Option<usize>,
    compiled_fst: Option<PathBuf>,
}

impl Trial {
    /// A contender that is listed twice runs once.
    pub fn new(workload: Workload, listed: Vec<Contender>, memory_threads: Option<usize>) -> Self {
        let mut contenders = Vec::new();
        for contender in listed {
            if !contenders.contains(&contender) {
                contenders.push(contender);
            }
        }
        let (worker, minimal_states, compiled_fst) = (None, None, None);
        Self { workload, contenders, memory_threads, worker, minimal_states, compiled_fst }
    }

    fn run(&mut self, contender: Contender, programs: &Programs) -> Result<Run> {
        let expected = self.expected_count(contender)?;
        let workload = &self.workload;
        let (run, count) = match contender {
            Contender::Partition { engine, threads } => {
                self.time(&Request::Partition { engine, threads })
            }
            Contender::Dynamic => self.time(&Request::Dynamic),
            Contender::Quotient => self.time(&Request::Quotient),
            Contender::Command { threads } => match workload.rival() {
                Some(Rival::Merc) => programs.copar(&workload.file("aut")?, None, threads),
                Some(Rival::Storm) => programs.copar(&workload.file("drn")?, None, threads),
                _ => programs.copar(&workload.file("coalgebra")?, Some(FIRST_STATE), threads),
            },
            Contender::Boa => programs.boa(&workload.file("boa")?),
            Contender::Rival(Rival::Merc) => programs.merc(&workload.file("aut")?),
            Contender::Rival(Rival::Storm) => programs.storm(&workload.file("drn")?),
            Contender::Rival(Rival::OpenFst) => programs.fstminimize(&self.compile_fst(programs)?),
        }?;
        check_count("classes", count, expected)?;
        Ok(run)
    }

    /// OpenFst keeps only what the start reaches, so on automata the command is asked for the same.
    fn expected_count(&mut self, contender: Contender) -> Result<usize> {
        let is_file_to_file = matches!(contender, Contender::Command { .. } | Contender::Rival(_));
        if !is_file_to_file || self.workload.rival() != Some(Rival::OpenFst) {
            return Ok(self.workload.classes);
        }
        let known = self.minimal_states;
        let states = known.map_or_else(|| self.worker()?.ask(&Request::MinimalStates), Ok)?;
        Ok(*self.minimal_states.insert(states))
    }

    fn worker(&mut self) -> Result<&mut Worker> {
        let worker = self.worker.take().map_or_else(|| self.workload.start_worker(None), Ok)?;
        Ok(self.worker.insert(worker))
    }

    fn time(&mut self, request: &Request) -> Result<Counted> {
        let Timing { seconds, classes } = self.worker()?.ask(request)?;
        Ok((seconds.into(), classes))
    }

    fn compile_fst(&mut self, programs: &Programs) -> Result<PathBuf> {
        if let Some(compiled) = &self.compiled_fst {
            return Ok(compiled.clone());
        }
        let text = programs.scratch("acceptor.txt");
        let compiled = programs.scratch(&format!("{}.fst", self.workload.name));
        self.worker()?.ask::<()>(&Request::WriteAcceptor(text.clone()))?;
        programs.fstcompile(&text, &compiled)?;
        Ok(self.compiled_fst.insert(compiled).clone())
    }
}
