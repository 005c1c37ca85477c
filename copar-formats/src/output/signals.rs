//! Removes drafts when a signal ends the process, for no destructor runs then.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::{fs, io, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;
use tempfile::NamedTempFile;

static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

static IS_ENABLED: AtomicBool = AtomicBool::new(false);

pub(super) fn enable() {
    IS_ENABLED.store(true, Ordering::Relaxed);
}

/// Creates a file at a moment at which no signal can be acted on, and remembers it.
pub(super) fn remove_on_interrupt(
    create: impl FnOnce() -> io::Result<NamedTempFile>,
) -> io::Result<NamedTempFile> {
    if !IS_ENABLED.load(Ordering::Relaxed) {
        return create();
    }
    let mut drafts = DRAFTS.lock().unwrap_or_else(PoisonError::into_inner);
    if drafts.is_empty() {
        watch()?;
    }
    create().inspect(|file| drafts.push(file.path().to_owned()))
}

/// No draft is made while the result lives.
pub(crate) fn remove_drafts() -> impl Sized {
    let drafts = DRAFTS.lock().unwrap_or_else(PoisonError::into_inner);
    drafts.iter().for_each(|draft| _ = fs::remove_file(draft));
    drafts
}

fn watch() -> io::Result<()> {
    let hangup = (!ignores_hangup()).then_some(SIGHUP);
    let mut signals = Signals::new([SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hangup))?;
    let watcher = thread::Builder::new().spawn(move || {
        // Once it is caught, a limit on the size of files is an error of `write`, like a full disk.
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            let _no_more_drafts = remove_drafts();
            _ = emulate_default_handler(signal);
        }
    });
    watcher.map(drop)
}

/// Under `nohup` the work must go on. Where the system does not tell, its redirection does.
fn ignores_hangup() -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (SIGHUP - 1) & 1 == 1,
        None => !io::stderr().is_terminal(),
    }
}
