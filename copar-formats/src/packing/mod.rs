//! Compression and tar archives.

pub(crate) mod archive;
mod compression;
mod decoder;
mod pipe;

use std::io::{self, BufWriter, Cursor, Read, Write};
use std::path::Path;

pub(crate) use self::compression::Compression;
use self::decoder::Decoder;
pub(crate) use self::pipe::pipe;
use crate::failure::Result;

const BUFFER_BYTES: usize = 32 << 10;

/// How much is read ahead to tell the format. A file that ends before that is small.
pub(crate) const PEEKED_BYTES: usize = 64 << 10;

pub(crate) type Bytes<'a> = Box<dyn Read + 'a>;

/// What the end of a file's name asks for.
#[derive(Clone, Copy, Default)]
pub(crate) struct Packing {
    pub(crate) compression: Option<Compression>,
    /// Whether a tar archive is wanted around the file.
    pub(crate) is_archive: bool,
}

/// Whether a name ends in a dot and this extension, in any case.
pub(crate) fn has_extension(name: &str, extension: &str) -> bool {
    strip_extension(name, extension).is_some()
}

pub(crate) fn strip_extension<'a>(name: &'a str, extension: &str) -> Option<&'a str> {
    let (stem, end) = name.split_at_checked(name.len().checked_sub(extension.len())?)?;
    stem.strip_suffix('.').filter(|stem| !stem.is_empty() && end.eq_ignore_ascii_case(extension))
}

impl Packing {
    /// What a path asks for, and the name of the file inside.
    pub(crate) fn of_path(path: &Path) -> (Self, String) {
        let whole = path.file_name().unwrap_or_default().to_string_lossy();
        let (mut packing, mut name) = (Self::default(), &*whole);
        for (extension, compression, is_archive) in Compression::EXTENSIONS {
            if let Some(stem) = strip_extension(&whole, extension) {
                (packing, name) = (Self { compression: Some(compression), is_archive }, stem);
            }
        }
        if let Some(stem) = strip_extension(name, "tar") {
            (packing.is_archive, name) = (true, stem);
        }
        (packing, name.to_owned())
    }

    /// Writes the `content` of the file `name`, packed.
    pub(crate) fn write(
        self,
        name: &str,
        sink: &mut dyn Write,
        content: &dyn Fn(&mut dyn Write) -> Result,
    ) -> Result {
        let unpacked = |sink: &mut dyn Write| {
            let mut buffer = BufWriter::with_capacity(BUFFER_BYTES, sink);
            match self.is_archive {
                true => archive::write_only_file(name, &mut buffer, content)?,
                false => content(&mut buffer)?,
            }
            buffer.into_inner().map(drop).map_err(|failure| failure.into_error().into())
        };
        match self.compression {
            Some(compression) => compression.write(sink, &unpacked)?,
            None => unpacked(sink)?,
        }
        Ok(sink.flush()?)
    }
}

/// The start of the bytes without their compression, and all of them.
pub(crate) fn unpack(source: Bytes<'_>) -> io::Result<(Vec<u8>, Bytes<'_>)> {
    let (start, bytes) = peek(source)?;
    match Compression::of_content(&start) {
        Some(compression) => peek(Box::new(Decoder::new(compression, bytes))),
        None => Ok((start, bytes)),
    }
}

/// A source that has ended is not asked again, for a terminal would wait for more.
fn peek(mut source: Bytes<'_>) -> io::Result<(Vec<u8>, Bytes<'_>)> {
    let mut start = Vec::with_capacity(PEEKED_BYTES);
    source.by_ref().take(PEEKED_BYTES as u64).read_to_end(&mut start)?;
    let rest = if start.len() < PEEKED_BYTES { Box::new(io::empty()) } else { source };
    Ok((start.clone(), Box::new(Cursor::new(start).chain(rest))))
}
