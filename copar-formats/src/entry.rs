//! What a format gives to the table, and what it is handed.

use std::io::{BufRead, Write};
use std::path::Path;

use copar_core::Partition;
use copar_core::format::__kit::Dialect;
use copar_core::format::Notes;

use crate::failure::Result;
use crate::model::Model;
use crate::note::Note;
use crate::options::ReadOptions;
use crate::output::Destination;

pub(crate) struct Entry {
    /// Its name, and then any others.
    pub(crate) names: &'static [&'static str],
    /// Without the first dot.
    pub(crate) extensions: &'static [&'static str],
    /// The flags that it takes, of those that only some formats do.
    pub(crate) flags: &'static [&'static str],
    pub(crate) family: Family,
    pub(crate) trust: Trust,
    /// Whether it reads a tar archive as a whole, and not the one file in it.
    pub(crate) is_archive: bool,
    /// Whether a file that starts so, once it is unpacked, has this format.
    pub(crate) detect: fn(&[u8]) -> bool,
    pub(crate) read: fn(&mut dyn BufRead, &mut Reading<'_>) -> Result<Model>,
    /// Refuses what the format cannot hold, as far as that shows without writing.
    pub(crate) plan: for<'a> fn(&'a Model, &mut Request<'_>) -> Result<Plan<'a>>,
}

/// What other parts than its own reader and writer need to know of a format.
pub(crate) enum Family {
    /// The core reads it in this dialect, and so can read it in portions.
    Core(fn(&ReadOptions) -> Dialect),
    /// It holds automata, and writes a transition system with all states accepting.
    Acceptors,
    Other,
}

/// Which wins if the extension and the content of a file disagree.
#[derive(PartialEq)]
pub(crate) enum Trust {
    Extension,
    /// For extensions under which a release has written the formats of the core.
    Content,
}

pub(crate) struct Reading<'a> {
    pub(crate) options: &'a ReadOptions,
    pub(crate) core_notes: Notes,
    /// `None` for a stream, beside which no other file lies.
    pub(crate) path: Option<&'a Path>,
    pub(crate) notes: Vec<Note>,
}

pub(crate) struct Request<'a> {
    pub(crate) destination: &'a Destination,
    /// Whether the format was named by the user, and not by an extension or by the input.
    pub(crate) is_asked: bool,
    /// The classes by which a picture is coloured.
    pub(crate) colours: &'a mut dyn FnMut(&Model) -> Result<Partition>,
}

pub(crate) type Writer<'a> = Box<dyn Fn(&mut dyn Write) -> Result + 'a>;

/// How a system will be written.
pub(crate) struct Plan<'a> {
    pub(crate) main: Writer<'a>,
    /// Further files of the same set.
    pub(crate) beside: Vec<(Destination, Writer<'a>)>,
    /// Whether states go by their numbers, whatever names they have.
    pub(crate) numbers_states: bool,
    pub(crate) notes: Vec<Note>,
}

impl<'a> Plan<'a> {
    pub(crate) fn with_names(main: impl Fn(&mut dyn Write) -> Result + 'a) -> Self {
        Self { main: Box::new(main), beside: Vec::new(), numbers_states: false, notes: Vec::new() }
    }

    pub(crate) fn with_numbers(main: impl Fn(&mut dyn Write) -> Result + 'a) -> Self {
        Self { numbers_states: true, ..Self::with_names(main) }
    }
}
