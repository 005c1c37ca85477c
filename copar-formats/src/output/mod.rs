//! Writes results so that a failure leaves every file as it was.

mod destination;
mod draft;
#[cfg(unix)]
mod signals;

use std::error::Error as _;
use std::io::{self, ErrorKind, Write};

use copar_core::Error;

use self::destination::Outlet;
pub use self::destination::{Destination, is_standard};
use self::draft::Draft;
#[cfg(unix)]
pub(crate) use self::signals::remove_drafts;
use crate::failure::{About, Result};

/// Writes one result.
pub type Content<'a> = &'a dyn Fn(&mut dyn Write) -> Result<(), Error>;

/// From now on, a signal that ends the process first removes the files that are half written.
///
/// It is for programs that have no handlers of their own for SIGINT, SIGTERM and SIGHUP.
pub fn remove_drafts_on_signals() {
    #[cfg(unix)]
    signals::enable();
}

/// Writes all of some results, or changes none of the files.
///
/// What cannot be taken back comes last: first drafts beside the files, which are synced, then the
/// streams, then the renames. A file keeps its permissions, and links are followed.
///
/// # Errors
///
/// If a content fails, or writing does. A pipe whose reader has gone is no error.
pub fn write_all(outputs: &[(&Destination, Content<'_>)]) -> Result<(), Error> {
    let mut drafts = Vec::new();
    for &(destination, content) in outputs {
        if let Outlet::File(path) = &destination.outlet {
            let mut draft = Draft::beside(path).about(destination)?;
            fill(&mut draft, destination, content).about(destination)?;
            draft.sync().about(destination)?;
            drafts.push((destination, draft));
        }
    }
    for &(destination, content) in outputs {
        let outcome = match &destination.outlet {
            Outlet::File(_) => continue,
            Outlet::Stdout => fill(&mut io::stdout().lock(), destination, content),
            Outlet::Stream(path) => {
                let stream = std::fs::File::options().append(true).open(path);
                fill(&mut stream.about(destination)?, destination, content)
            }
        };
        // A reader that has gone has seen all that it wanted.
        if !outcome.as_ref().is_err_and(is_closed_pipe) {
            outcome.about(destination)?;
        }
    }
    drafts.into_iter().try_for_each(|(destination, draft)| draft.commit().about(destination))
}

fn fill(sink: &mut dyn Write, destination: &Destination, content: Content<'_>) -> Result {
    destination.packing.write(&destination.inner_name, sink, content)
}

fn is_closed_pipe(error: &Error) -> bool {
    let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
    cause.is_some_and(|cause| cause.kind() == ErrorKind::BrokenPipe)
}
