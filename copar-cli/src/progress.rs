//! A progress bar for long work, on a terminal only.

use std::io::Read;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, OnceLock};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use copar_core::Watch;
use copar_formats::{Destination, Note};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(300);

const TICK: Duration = Duration::from_millis(100);

const BAR: &str = "{msg} [{wide_bar}] {bytes}/{total_bytes} {elapsed}";
const SPINNER: &str = "{spinner} {msg} {elapsed}";

/// The bar is cleared when this is dropped.
pub struct Progress {
    bar: ProgressBar,
    /// The thread that draws, until its channel is closed.
    painter: Option<(Sender<()>, JoinHandle<()>)>,
    /// When the library began to merge states.
    merging: Arc<OnceLock<Instant>>,
}

impl Progress {
    pub fn hidden() -> Self {
        Self { bar: ProgressBar::hidden(), painter: None, merging: Arc::default() }
    }

    /// Lets the bar appear if the work goes on for long.
    pub fn show(&mut self) {
        let terminal = ProgressDrawTarget::stderr();
        if terminal.is_hidden() {
            return;
        }
        let (bar, (stop, stopped)) = (self.bar.clone(), mpsc::channel());
        let goes_on = move |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
        let painter = thread::Builder::new().spawn(move || {
            if goes_on(DELAY) {
                bar.set_draw_target(terminal);
                while goes_on(TICK) {
                    bar.tick();
                }
            }
        });
        self.painter = painter.ok().map(|painter| (stop, painter));
    }

    pub fn hide(&mut self) {
        if let Some((stop, painter)) = self.painter.take() {
            drop(stop);
            _ = painter.join();
            self.bar.finish_and_clear();
            self.bar.set_draw_target(ProgressDrawTarget::hidden());
        }
    }

    /// Prints a line on standard error, clear of the bar.
    pub fn say(&self, line: impl std::fmt::Display) {
        self.bar.suspend(|| crate::report(line));
    }

    /// Prints a note about a file.
    pub fn tell(&self, file: &str, is_warning: bool, note: impl std::fmt::Display) {
        self.say(format_args!("{}: {file}: {note}", if is_warning { "warning" } else { "note" }));
    }

    /// Prints the notes about what is to be written.
    pub fn tell_of_output(&self, destination: &Destination, notes: &[Note]) {
        let name = destination.path().map_or("<stdout>".into(), |path| path.to_string_lossy());
        notes.iter().for_each(|note| self.tell(&name, note.is_warning(), note));
    }

    /// Something that shows a message on the bar.
    pub fn messenger(&self) -> impl Fn(String) + use<> {
        let bar = self.bar.clone();
        move |message| bar.set_message(message)
    }

    /// A source that moves the bar.
    pub fn track<R: Read>(&self, source: R) -> impl Read + use<R> {
        self.bar.wrap_read(source)
    }

    pub fn start_reading(&self, name: &str, length: Option<u64>) {
        self.bar.set_position(0);
        self.bar.set_length(length.unwrap_or(0));
        self.set(if length.is_some() { BAR } else { SPINNER }, format!("reading {name}"));
    }

    /// Starts a step whose length is not known.
    pub fn start(&self, step: &str) {
        self.set(SPINNER, step.to_owned());
    }

    /// Shows how far the library has come.
    pub fn watch(&self) -> Watch {
        let (bar, merging) =
            (self.painter.is_some().then(|| self.bar.clone()), self.merging.clone());
        Watch::new().on_progress(move |progress| {
            if progress.stage() == "merging" {
                merging.get_or_init(Instant::now);
            }
            bar.as_ref().inspect(|bar| bar.set_message(progress.to_string()));
        })
    }

    pub fn time_spent_merging(&self) -> Duration {
        self.merging.get().map(Instant::elapsed).unwrap_or_default()
    }

    fn set(&self, template: &str, message: String) {
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        self.bar.set_style(style.progress_chars("=> "));
        self.bar.set_message(message);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.hide();
    }
}
