//! Opens a file or a stream, and finds out what it holds.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use copar_core::format::Notes;
use copar_core::{Error, ErrorKind};
use copar_syntax::quote;

use crate::entry::Reading;
use crate::failure::{About, Result, unsupported};
use crate::foreign::Foreign;
use crate::model::Model;
use crate::note::Note;
use crate::options::ReadOptions;
use crate::output::is_standard;
use crate::packing::{Bytes, PEEKED_BYTES, Packing, archive, unpack};
use crate::table::Format;

/// Reads a file of any format, packed or not. `-` is standard input.
///
/// # Errors
///
/// Those of [`Input::open`] and [`Input::read`].
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<(Model, Vec<Note>), Error> {
    Input::open(path.as_ref(), options)?.read()
}

/// A file or a stream whose format is known, and which is yet to be read.
pub struct Input<'a> {
    name: String,
    path: Option<PathBuf>,
    length: Option<u64>,
    options: ReadOptions,
    format: Format,
    /// Whether the file is the only one of a tar archive.
    is_wrapped: bool,
    is_small: bool,
    /// The first bytes of the file itself.
    start: Vec<u8>,
    bytes: Bytes<'a>,
}

impl<'a> Input<'a> {
    /// Opens a file, or standard input for `-`.
    ///
    /// The format comes from the options, else from the extension, else from the content.
    ///
    /// # Errors
    ///
    /// If its start cannot be read or unpacked, or the options name no format. Like all errors of
    /// an input, they start with its [name](Self::name).
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self, Error> {
        Self::open_through(path, options, |bytes| bytes)
    }

    /// [`open`](Self::open), with a reader of yours around the packed bytes, as for a progress bar.
    ///
    /// # Errors
    ///
    /// Those of [`open`](Self::open).
    pub fn open_through<R: Read + 'a>(
        path: &Path,
        options: &ReadOptions,
        wrap: impl FnOnce(Box<dyn Read>) -> R,
    ) -> Result<Self, Error> {
        if is_standard(path) {
            return Self::from_reader(wrap(Box::new(io::stdin())), "<stdin>", options);
        }
        let name = path.display().to_string();
        let file = File::open(path).about(&name)?;
        let length = file.metadata().ok().filter(|file| file.is_file()).map(|file| file.len());
        let input = Self::new(Box::new(wrap(Box::new(file))), Some(path), options).about(&name)?;
        Ok(Self { name, length, ..input })
    }

    /// For any stream, which messages call `name`.
    ///
    /// # Errors
    ///
    /// Those of [`open`](Self::open).
    pub fn from_reader(
        source: impl Read + 'a,
        name: &str,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        Ok(Self {
            name: name.to_owned(),
            ..Self::new(Box::new(source), None, options).about(name)?
        })
    }

    fn new(source: Bytes<'a>, path: Option<&Path>, options: &ReadOptions) -> Result<Self> {
        let named = |name| {
            Format::named(name)
                .ok_or_else(|| unsupported(format!("there is no format {}", quote(name))))
        };
        let asked = options.from.as_deref().map(named).transpose()?;
        let (mut start, bytes) = unpack(source)?;
        let is_small = start.len() < PEEKED_BYTES;
        let mut format = asked.unwrap_or_else(|| Format::of_file(path, &start));
        let is_wrapped = archive::detect(&start) && !format.0.is_archive;
        if is_wrapped {
            let inner;
            (inner, start) = archive::first_file(&start);
            let inner = inner.as_deref().filter(|_| Format::of_content(&start).is_none());
            let path = path.filter(|path| Format::of_path(path).is_some()).or(inner);
            format = asked.unwrap_or_else(|| Format::of_file(path, &start));
        }
        let (name, path, options) = (String::new(), path.map(Path::to_owned), options.clone());
        Ok(Self { name, path, length: None, options, format, is_wrapped, is_small, start, bytes })
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The format that it will be read as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Its size on the disk, if it has one.
    pub fn length(&self) -> Option<u64> {
        self.length
    }

    /// Whether it is so short that threads would not pay.
    pub fn is_small(&self) -> bool {
        self.is_small
    }

    /// Refuses an option that would have no effect on any of these inputs.
    ///
    /// # Errors
    ///
    /// If there is one. The message names the formats that take it.
    pub fn check_options(inputs: &[Self]) -> Result<(), Error> {
        for flag in inputs.iter().flat_map(|input| input.options.special_flags()) {
            let takes = |format: &Format| format.0.flags.contains(&flag);
            if !inputs.iter().any(|input| takes(&input.format)) {
                let all = Format::all()
                    .filter(takes)
                    .map(|format| format!(".{}", format.extensions()[0]));
                let all = all.collect::<Vec<_>>().join(", ");
                return Err(unsupported(format!("{flag} applies to {all} files only")));
            }
        }
        Ok(())
    }

    /// Reads the system. The notes are for the user.
    ///
    /// # Errors
    ///
    /// If the file breaks its format or a limit, or reading fails. Formats of other tools that are
    /// not read are refused by name.
    pub fn read(mut self) -> Result<(Model, Vec<Note>), Error> {
        let (options, path, format) = (self.options.clone(), self.path.clone(), self.format);
        let mut reading = Reading {
            options: &options,
            core_notes: Notes::new(),
            path: path.as_deref(),
            notes: Vec::new(),
        };
        let model =
            self.unpacked(|bytes| (format.0.read)(&mut BufReader::new(bytes), &mut reading));
        let mut model = model.map_err(|error| self.explained(error))?;
        model.origin.format.get_or_insert(format.name());
        reading.notes.extend(reading.core_notes.take().into_iter().map(Note::from));
        Ok((model, reading.notes))
    }

    pub(crate) fn unpacked<T>(
        &mut self,
        mut read: impl FnMut(&mut dyn Read) -> Result<T>,
    ) -> Result<T> {
        if self.is_wrapped {
            archive::read_only_file(&mut self.bytes, read)
        } else {
            read(&mut self.bytes)
        }
    }

    pub(crate) fn explained(&self, error: Error) -> Error {
        copar_core::format::__kit::about(
            by_name(error, self.path.as_deref(), &self.start),
            &self.name,
        )
    }

    /// Whether the unpacked bytes start so.
    pub(crate) fn starts_with(&self, bytes: &[u8]) -> bool {
        !self.is_wrapped && self.start.starts_with(bytes)
    }
}

/// For a file that is of none of our formats, the error that says what it is.
fn by_name(error: Error, path: Option<&Path>, start: &[u8]) -> Error {
    let by_path = || Foreign::of_name(&Packing::of_path(path?).1);
    let is_ours = error.kind() == ErrorKind::Io || Format::of_content(start).is_some();
    match Foreign::of_content(start).or_else(by_path) {
        Some(foreign) if !is_ours => foreign.not_read(),
        _ => error,
    }
}
