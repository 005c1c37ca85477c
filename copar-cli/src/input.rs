//! Opens a file or standard input, and finds out what it holds.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use copar_core::format::{ReadOptions, aut, drn, text};

use crate::args::Reading;
use crate::failure::{Context, Failure, Result};
use crate::format::{Format, OutputFormat, is_standard};
use crate::model::Model;
use crate::progress::Progress;
use crate::{archive, gzip};

/// How much is read ahead to tell the format. A text that ends before that is small.
const PEEKED_BYTES: usize = 64 << 10;

pub struct Input {
    /// What messages call it.
    pub name: String,
    pub format: Format,
    pub is_small: bool,
    /// The size on disk, if there is one.
    length: Option<u64>,
    text: Box<dyn Read>,
}

impl Input {
    pub fn open(path: &Path, format: Option<Format>, progress: &Progress) -> Result<Self> {
        let name = if is_standard(path) { "<stdin>".into() } else { path.display().to_string() };
        let (source, length) = source(path).context(&name)?;
        let format = match (format, OutputFormat::of_path(path)) {
            (Some(format), _) | (None, Some(OutputFormat::System(format))) => Some(format),
            (None, Some(OutputFormat::Dot)) => {
                return Err(Failure::new(format!("{name}: Graphviz files are written, not read")));
            }
            (None, None) => None,
        };
        let (start, text) = unpack(Box::new(progress.track(source))).context(&name)?;
        Ok(Self {
            name,
            format: format.unwrap_or_else(|| Format::of_content(&start)),
            is_small: start.len() < PEEKED_BYTES,
            length,
            text: rejoin(start, text),
        })
    }

    pub fn read(self, reading: &Reading, progress: &Progress) -> Result<Model> {
        progress.start_reading(&self.name, self.length);
        parse(BufReader::new(self.text), self.format, reading).context(self.name)
    }
}

fn parse(text: impl BufRead, format: Format, reading: &Reading) -> Result<Model> {
    let mut options = ReadOptions::new().literal_decimals(reading.literal_decimals);
    if let Some(functor) = &reading.functor {
        options = options.functor(functor);
    }
    match format {
        Format::Aut => aut::read_any(text, &options)?.try_into(),
        Format::Coalgebra => Ok(Model::Dynamic(text::read_with(text, &options)?)),
        Format::Drn => {
            let options = drn::ReadOptions::from(options)
                .ignore_rewards(reading.ignore_rewards)
                .ignore_action_names(reading.ignore_action_names);
            let options = reading.ignore_label.iter().fold(options, |o, l| o.ignore_label(l));
            drn::read_any(text, &options)?.try_into()
        }
    }
}

/// Refuses a flag that would have no effect on any of the inputs.
pub fn check_flags(reading: &Reading, inputs: &[Input]) -> Result {
    let flags = [
        ("--functor", reading.functor.is_some(), Format::Coalgebra, ".coalgebra"),
        ("--ignore-rewards", reading.ignore_rewards, Format::Drn, ".drn"),
        ("--ignore-action-names", reading.ignore_action_names, Format::Drn, ".drn"),
        ("--ignore-label", !reading.ignore_label.is_empty(), Format::Drn, ".drn"),
    ];
    for (flag, is_given, format, extension) in flags {
        if is_given && inputs.iter().all(|input| input.format != format) {
            return Err(Failure::new(format!("{flag} applies to {extension} files only")));
        }
    }
    Ok(())
}

fn source(path: &Path) -> io::Result<(Box<dyn Read>, Option<u64>)> {
    if is_standard(path) {
        return Ok((Box::new(io::stdin()), None));
    }
    let file = File::open(path)?;
    let length = file.metadata().map(|metadata| metadata.is_file().then_some(metadata.len()))?;
    Ok((Box::new(file), length))
}

/// The start of the text and the rest of it. Compression shows in the content, whatever the name.
fn unpack(mut source: Box<dyn Read>) -> io::Result<(Vec<u8>, Box<dyn Read>)> {
    let mut start = peek(&mut source)?;
    if start.starts_with(&gzip::MAGIC) {
        source = Box::new(gzip::Decoder::new(rejoin(start, source)));
        start = peek(&mut source)?;
    }
    if archive::detect(&start) {
        source = Box::new(archive::OnlyFile::open(rejoin(start, source))?);
        start = peek(&mut source)?;
    }
    Ok((start, source))
}

fn peek(source: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut start = Vec::with_capacity(PEEKED_BYTES);
    source.take(PEEKED_BYTES as u64).read_to_end(&mut start)?;
    Ok(start)
}

/// A source that has ended is not asked again, for a terminal would wait for more.
fn rejoin(start: Vec<u8>, rest: Box<dyn Read>) -> Box<dyn Read> {
    let rest = if start.len() < PEEKED_BYTES { Box::new(io::empty()) } else { rest };
    Box::new(Cursor::new(start).chain(rest))
}
