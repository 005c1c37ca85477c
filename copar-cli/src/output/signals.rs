//! Removes drafts when a signal ends the command, for no destructor runs then.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::{fs, io, thread};

use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;
use tempfile::NamedTempFile;

static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Creates a file at a moment at which no signal can be acted on, and remembers it.
pub(super) fn remove_on_interrupt(
    create: impl FnOnce() -> io::Result<NamedTempFile>,
) -> io::Result<NamedTempFile> {
    let mut drafts = DRAFTS.lock().unwrap_or_else(PoisonError::into_inner);
    if drafts.is_empty() {
        watch()?;
    }
    create().inspect(|file| drafts.push(file.path().to_owned()))
}

fn watch() -> io::Result<()> {
    let mut signals = Signals::new([SIGINT, SIGTERM, SIGXFSZ])?;
    let watcher = thread::Builder::new().spawn(move || {
        // Once it is caught, a limit on the size of files is an error of `write`, like a full disk.
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            let drafts = DRAFTS.lock().unwrap_or_else(PoisonError::into_inner);
            drafts.iter().for_each(|draft| _ = fs::remove_file(draft));
            _ = emulate_default_handler(signal);
        }
    });
    watcher.map(drop)
}
