//! The steps that all commands share, each timed and shown in the progress bar.

use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::slice;
use std::time::{Duration, Instant};

use copar_core::{Error, Options, Partition};
use copar_formats::{
    Content, Destination, Input, Model, Note, ReadOptions, hide, is_standard, with_system,
};
use rayon_core::ThreadPoolBuilder;

use crate::args::{Running, Seeing};
use crate::equivalence::Choice;
use crate::failure::{Context, Failure, Result};
use crate::file_args::{InputFile, RootedFile};
use crate::progress::Progress;
use crate::stats::{Size, Stats};

pub struct Session {
    reading: ReadOptions,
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
    pub fn new(reading: ReadOptions, running: Running) -> Self {
        Self { reading, running, progress: Progress::hidden(), stats: Stats::default() }
    }

    /// Reads all of a command's systems. It starts the threads, so it can be called only once.
    pub fn read_all(&mut self, paths: &[PathBuf]) -> Result<Vec<Loaded>> {
        if paths.iter().filter(|path| is_standard(path)).count() > 1 {
            return Err(Failure::new("only one of the files can be standard input"));
        }
        let start = Instant::now();
        let inputs = paths.iter().map(|path| {
            Input::open_through(path, &self.reading, |bytes| self.progress.track(bytes))
        });
        let inputs = inputs.collect::<Result<Vec<_>, _>>()?;
        Input::check_options(&inputs)?;
        self.start_threads(inputs.iter().all(Input::is_small))?;
        self.progress.show();
        let (mut systems, mut all_notes) = (Vec::new(), Vec::new());
        for input in inputs {
            let name = input.name().to_owned();
            self.progress.start_reading(&name, input.length());
            let (model, notes) = input.read()?;
            let size = Size::of(&model);
            self.stats.size.states += size.states;
            self.stats.size.edges += size.edges;
            systems.push(Loaded { name, model: ManuallyDrop::new(model) });
            all_notes.push(notes);
        }
        self.stats.read = start.elapsed();
        for (loaded, notes) in systems.iter().zip(&all_notes) {
            let holds_of_all = |note| all_notes.iter().all(|notes| notes.contains(note));
            let notes = notes.iter().filter(|note| !note.concerns_option() || holds_of_all(note));
            notes.for_each(|note| self.tell(&loaded.name, note));
        }
        Ok(systems)
    }

    /// Prints a note about a file.
    pub fn tell(&self, file: &str, note: &Note) {
        self.progress.tell(file, note.is_warning(), note);
    }

    pub fn tell_of_output(&self, destination: &Destination, notes: &[Note]) {
        self.progress.tell_of_output(destination, notes);
    }

    pub fn warn(&self, message: impl std::fmt::Display) {
        self.progress.say(format_args!("warning: {message}"));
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

    /// Hides what is to be hidden in some models, and settles how they are to be seen.
    pub fn choose(
        &self,
        seeing: &Seeing,
        models: &mut [&mut Model],
        subject: &str,
    ) -> Result<Choice> {
        let (name, mut silent) = (seeing.equivalence.unwrap_or_default(), String::new());
        if name.has_silent_steps() || !seeing.hide.is_empty() {
            let hidden =
                self.step("hiding", || hide(models, &seeing.hide, seeing.silent.as_deref())).0;
            let notes;
            (silent, notes) = hidden.context(subject)?;
            notes.iter().for_each(|note| self.tell(subject, note));
        }
        let options = Options::new().algorithm(self.running.algorithm).keep_unreachable(true);
        let options = seeing.max_states.into_iter().fold(options, Options::max_states);
        Ok(Choice { name, silent, options, watch: self.progress.watch() })
    }

    /// Does work that is mostly refinement, and tells how long it merged at the end.
    pub fn refine<T>(&mut self, work: impl FnOnce() -> T) -> (T, Duration) {
        let (result, time) = self.step("refining", work);
        let merging = self.progress.time_spent_merging().min(time);
        self.stats.refine += time - merging;
        (result, merging)
    }

    pub fn partition(&mut self, model: &Model, choice: &Choice) -> Result<Partition, Error> {
        self.refine(|| with_system!(model.system(), |system| choice.on(system)?.partition())).0
    }

    /// Writes all of a command's results, or changes none of the files.
    pub fn write(&mut self, outputs: &[(&Destination, Content<'_>)]) -> Result<Duration> {
        if outputs.iter().any(|(destination, _)| destination.is_stream()) {
            self.progress.hide();
        }
        let (outcome, time) = self.step("writing", || copar_formats::write_all(outputs));
        Ok(outcome.map(|()| time)?)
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
