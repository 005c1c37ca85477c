//! Writes results so that a failure leaves every file as it was.

mod destination;
mod draft;
#[cfg(unix)]
mod signals;

use std::error::Error as _;
use std::io::{self, BufWriter, ErrorKind, Write};

use copar_core::Error;

pub use self::destination::Destination;
use self::destination::Place;
use self::draft::Draft;
use crate::failure::{Context, Result};
use crate::gzip;

const BUFFER_BYTES: usize = 32 << 10;

/// Writes one result.
pub type Content<'a> = &'a dyn Fn(&mut dyn Write) -> Result<(), Error>;

/// What cannot be taken back comes last: first drafts of the files, then streams, then the renames.
pub fn write_all(outputs: &[(&Destination, Content<'_>)]) -> Result {
    let mut drafts = Vec::new();
    for &(destination, content) in outputs {
        if let Place::File(path) = &destination.place {
            let mut draft = Draft::beside(path).context(destination)?;
            fill(draft.file(), destination, content).context(destination)?;
            drafts.push((destination, draft));
        }
    }
    for &(destination, content) in outputs {
        let outcome = match &destination.place {
            Place::File(_) => continue,
            Place::Stdout => fill(&mut io::stdout().lock(), destination, content),
            Place::Stream(path) => {
                let stream = std::fs::File::options().append(true).open(path);
                fill(&mut stream.context(destination)?, destination, content)
            }
        };
        // A reader that has gone has seen all that it wanted.
        if !outcome.as_ref().is_err_and(is_closed_pipe) {
            outcome.context(destination)?;
        }
    }
    drafts.into_iter().try_for_each(|(destination, draft)| draft.commit().context(destination))
}

fn fill(
    sink: &mut dyn Write,
    destination: &Destination,
    content: Content<'_>,
) -> Result<(), Error> {
    let buffered = |sink: &mut dyn Write| {
        let mut buffer = BufWriter::with_capacity(BUFFER_BYTES, sink);
        content(&mut buffer)?;
        Ok(buffer.flush()?)
    };
    if !destination.is_compressed {
        return buffered(sink);
    }
    let mut encoder = gzip::encoder(sink);
    buffered(&mut encoder)?;
    Ok(encoder.finish()?.flush()?)
}

fn is_closed_pipe(error: &Error) -> bool {
    let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
    cause.is_some_and(|cause| cause.kind() == ErrorKind::BrokenPipe)
}
