//! The kinds of compression, and how to write each.

use std::io::{self, Write};

use lzma_rust2::{XzOptions, XzWriter};
use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use crate::failure::Result;

/// Each piece of this size becomes a frame of zstd.
const FRAME_BYTES: usize = 8 << 20;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Compression {
    Gzip,
    Xz,
    Bzip2,
    Zstd,
}

impl Compression {
    /// Each ending of a name, the usual one first, and whether it also stands for tar.
    pub(crate) const EXTENSIONS: [(&str, Self, bool); 12] = [
        ("gz", Self::Gzip, false),
        ("gzip", Self::Gzip, false),
        ("tgz", Self::Gzip, true),
        ("xz", Self::Xz, false),
        ("txz", Self::Xz, true),
        ("bz2", Self::Bzip2, false),
        ("bzip2", Self::Bzip2, false),
        ("tbz", Self::Bzip2, true),
        ("tbz2", Self::Bzip2, true),
        ("zst", Self::Zstd, false),
        ("zstd", Self::Zstd, false),
        ("tzst", Self::Zstd, true),
    ];

    /// Compression shows in the content, whatever the name.
    pub(crate) fn of_content(start: &[u8]) -> Option<Self> {
        match start {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            [b'B', b'Z', b'h', b'1'..=b'9', b'1' | 0x17, ..] => Some(Self::Bzip2),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            _ => None,
        }
    }

    /// The name of its tool.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Xz => "xz",
            Self::Bzip2 => "bzip2",
            Self::Zstd => "zstd",
        }
    }

    pub(crate) fn extension(self) -> &'static str {
        Self::EXTENSIONS.iter().find(|ending| ending.1 == self).map_or("", |ending| ending.0)
    }

    /// The levels are low, since higher ones take longer than all the rest of a minimization.
    pub(crate) fn write(
        self,
        sink: &mut dyn Write,
        content: &dyn Fn(&mut dyn Write) -> Result,
    ) -> Result {
        match self {
            Self::Gzip => {
                let mut encoder = flate2::write::GzEncoder::new(sink, flate2::Compression::new(3));
                content(&mut encoder)?;
                encoder.finish()?;
            }
            Self::Xz => {
                let mut encoder = XzWriter::new(sink, XzOptions::with_preset(1))?;
                content(&mut Unflushed(&mut encoder))?;
                encoder.finish()?;
            }
            Self::Bzip2 => {
                let mut encoder = bzip2::write::BzEncoder::new(sink, bzip2::Compression::default());
                content(&mut Unflushed(&mut encoder))?;
                encoder.finish()?;
            }
            Self::Zstd => {
                let mut encoder = Frames { sink, piece: Vec::new() };
                content(&mut encoder)?;
                encoder.end_frame()?;
            }
        }
        Ok(())
    }
}

/// An encoder that is flushed only by its end.
struct Unflushed<W>(W);

impl<W: Write> Write for Unflushed<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The encoder of zstd pulls its input and panics if its sink fails, so it works in memory.
struct Frames<'a> {
    sink: &'a mut dyn Write,
    piece: Vec<u8>,
}

impl Frames<'_> {
    fn end_frame(&mut self) -> io::Result<()> {
        let frame = compress_to_vec(&self.piece[..], CompressionLevel::Fastest);
        self.piece.clear();
        self.sink.write_all(&frame)
    }
}

impl Write for Frames<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.piece.len() >= FRAME_BYTES {
            self.end_frame()?;
        }
        self.piece.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
