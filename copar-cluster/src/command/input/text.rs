//! A file as bytes of UTF-8 that can be passed over: by seeking if it is plain, and else by reading.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use copar_core::format::__kit::{self as kit, Dialect, Source};
use copar_core::{Error, ErrorKind};
use copar_formats::{__kit as formats, Format, Input, ReadOptions, is_standard};

use crate::Result;

const BUFFER_BYTES: usize = 64 << 10;

/// The readers refuse a longer line, so no more of one is held.
const LONGEST_LINE: u64 = 129 << 20;

pub(in crate::command) struct Text {
    pub(in crate::command) path: PathBuf,
    pub(in crate::command) options: ReadOptions,
    pub(in crate::command) format: Format,
    pub(super) dialect: Dialect,
    /// That of the file, packed or not.
    pub(super) length: u64,
    pub(super) is_plain: bool,
    input: Input<'static>,
}

/// Goes through a text forwards.
pub(super) struct Cursor<'a> {
    bytes: Bytes<'a>,
    pub(super) position: u64,
}

enum Bytes<'a> {
    Plain(BufReader<File>),
    /// With the lines that were decoded last.
    Decoded(Box<Source<BufReader<&'a mut dyn Read>>>, io::Cursor<String>),
}

impl Text {
    pub(in crate::command) fn open(path: &Path, options: ReadOptions) -> Result<Self> {
        let refusal = |why: &str| {
            kit::about(kit::error(ErrorKind::Unsupported, why), &path.display().to_string())
        };
        if is_standard(path) || path.metadata().is_ok_and(|it| !it.is_file()) {
            return Err(refusal("every process reads the input, so it must be a file"));
        }
        let input = Input::open(path, &options)?;
        Input::check_options(std::slice::from_ref(&input))?;
        let (format, length) = (input.format(), input.length().unwrap_or(0));
        let other = || {
            refusal(&format!(
                "the format {} is not read across processes, only aut, drn and coalgebra; `copar convert` leads there",
                format.name()
            ))
        };
        let (dialect, mut start) =
            (formats::dialect(format, &options).ok_or_else(other)?, Vec::new());
        File::open(path)?.take(BUFFER_BYTES as u64).read_to_end(&mut start)?;
        let first_end =
            start.split(|&byte| byte == b'\n').next().unwrap_or_default().trim_ascii_end();
        let is_utf8 = !start.contains(&0)
            && !first_end.contains(&b'\r')
            && start.first().is_none_or(|&byte| byte < 0xfe);
        let is_plain = is_utf8 && formats::is_plain(&input, &start);
        Ok(Self { path: path.into(), options, format, dialect, length, is_plain, input })
    }

    pub(super) fn with_cursor<T>(
        &self,
        mut work: impl FnMut(&mut Cursor<'_>) -> Result<T>,
    ) -> Result<T> {
        if self.is_plain {
            let file = BufReader::with_capacity(BUFFER_BYTES, File::open(&self.path)?);
            return work(&mut Cursor { bytes: Bytes::Plain(file), position: 0 });
        }
        formats::unpacked(Input::open(&self.path, &self.options)?, |bytes| {
            let source =
                Source::new(BufReader::new(bytes as &mut dyn Read), self.dialect.is_comment());
            work(&mut Cursor {
                bytes: Bytes::Decoded(source.into(), Default::default()),
                position: 0,
            })
        })
    }

    /// An error of reading as `copar` words it.
    pub(super) fn explained(&self, error: Error) -> Error {
        formats::explained(&self.input, error)
    }
}

impl Cursor<'_> {
    /// Goes on to a position, unless it is there already.
    pub(super) fn skip_to(&mut self, position: u64) -> io::Result<()> {
        let distance = position.saturating_sub(self.position);
        if let Bytes::Plain(file) = &mut self.bytes {
            self.position += distance;
            return file.seek_relative(distance as i64);
        }
        io::copy(&mut self.take(distance), &mut io::sink()).map(drop)
    }

    /// Appends the rest of the line.
    pub(super) fn finish_line(&mut self, text: &mut Vec<u8>) -> io::Result<()> {
        if self.take(LONGEST_LINE).read_until(b'\n', text)? as u64 == LONGEST_LINE
            && !text.ends_with(b"\n")
        {
            self.skip_until(b'\n')?;
            text.push(b'\n');
        }
        Ok(())
    }
}

impl BufRead for Cursor<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        match &mut self.bytes {
            Bytes::Plain(file) => file.fill_buf(),
            Bytes::Decoded(source, lines) => {
                if lines.fill_buf()?.is_empty() {
                    *lines = Default::default();
                    source.read_lines(lines.get_mut())?;
                }
                lines.fill_buf()
            }
        }
    }

    fn consume(&mut self, count: usize) {
        self.position += count as u64;
        match &mut self.bytes {
            Bytes::Plain(file) => file.consume(count),
            Bytes::Decoded(_, lines) => lines.consume(count),
        }
    }
}

impl Read for Cursor<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
