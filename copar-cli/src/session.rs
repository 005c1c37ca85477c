//! The steps that all commands share, each timed and shown in the progress bar.

use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::slice;
use std::time::{Duration, Instant};

use copar_core::{Options, Partition};
use rayon_core::ThreadPoolBuilder;

use crate::args::{InputFile, Reading, RootedFile, Running};
use crate::failure::{Context, Failure, Result};
use crate::format::is_standard;
use crate::input::{self, Input};
use crate::model::Model;
use crate::output::{self, Content, Destination};
use crate::progress::Progress;
use crate::stats::Stats;

pub struct Session {
    reading: Reading,
    running: Running,
    progress: Progress,
    pub stats: Stats,
}

/// A system and where it came from.
pub struct Loaded {
    pub name: String,
    /// The process ends soon, which frees it faster.
    pub model: ManuallyDrop<Model>,
}

impl Session {
    pub fn new(reading: Reading, running: Running) -> Self {
        Self { reading, running, progress: Progress::hidden(), stats: Stats::default() }
    }

    /// Reads all of a command's systems. It starts the threads, so it can be called only once.
    pub fn read_all(&mut self, paths: &[PathBuf]) -> Result<Vec<Loaded>> {
        if paths.iter().filter(|path| is_standard(path)).count() > 1 {
            return Err(Failure::new("only one of the files can be standard input"));
        }
        let start = Instant::now();
        let inputs = paths.iter().map(|path| Input::open(path, self.reading.from, &self.progress));
        let inputs = inputs.collect::<Result<Vec<_>>>()?;
        input::check_flags(&self.reading, &inputs)?;
        self.start_threads(inputs.iter().all(|input| input.is_small))?;
        self.progress.show();
        let mut systems = Vec::new();
        for input in inputs {
            let name = input.name.clone();
            let model = ManuallyDrop::new(input.read(&self.reading, &self.progress)?);
            let size = model.size();
            self.stats.size.states += size.states;
            self.stats.size.edges += size.edges;
            systems.push(Loaded { name, model });
        }
        self.stats.read = start.elapsed();
        Ok(systems)
    }

    pub fn read(&mut self, input: &InputFile) -> Result<Loaded> {
        Ok(self.read_all(slice::from_ref(&input.file))?.remove(0))
    }

    pub fn read_rooted(&mut self, RootedFile { input, initial }: &RootedFile) -> Result<Loaded> {
        let mut loaded = self.read(input)?;
        if !initial.is_empty() {
            loaded.model.start_from(initial).context(&loaded.name)?;
        }
        Ok(loaded)
    }

    /// This thread is one of the pool, so a pool of one starts none.
    fn start_threads(&self, is_small: bool) -> Result {
        let builder = match (is_small, self.running.threads) {
            (true, _) => ThreadPoolBuilder::new().num_threads(1),
            (false, Some(threads)) => ThreadPoolBuilder::new().num_threads(threads.into()),
            (false, None) => ThreadPoolBuilder::new(),
        };
        builder.use_current_thread().build_global().context("cannot start the threads")
    }

    pub fn step<T>(&self, name: &str, work: impl FnOnce() -> T) -> (T, Duration) {
        self.progress.start(name);
        let start = Instant::now();
        (work(), start.elapsed())
    }

    /// Does work that is mostly refinement.
    pub fn refine<T>(&mut self, work: impl FnOnce(&Options) -> T) -> T {
        let options = Options::new().algorithm(self.running.algorithm);
        let (result, time) = self.step("refining", || work(&options));
        self.stats.refine += time;
        result
    }

    pub fn partition(&mut self, model: &Model) -> Partition {
        self.refine(|options| model.partition(options))
    }

    /// Writes all of a command's results, or changes none of the files.
    pub fn write(&mut self, outputs: &[(&Destination, Content<'_>)]) -> Result<Duration> {
        if outputs.iter().any(|(destination, _)| destination.is_stream()) {
            self.progress.hide();
        }
        let (outcome, time) = self.step("writing", || output::write_all(outputs));
        outcome.map(|()| time)
    }

    pub fn finish(mut self) {
        self.progress.hide();
        if self.running.stats {
            crate::report(self.stats.table());
        }
        if self.running.stats_json {
            crate::report(self.stats.json());
        }
    }
}
