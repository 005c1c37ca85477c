//! Compressed input and output.

use std::io::{self, ErrorKind, Read, Write};

use flate2::Compression;
use flate2::read::MultiGzDecoder;
use flate2::write::GzEncoder;

pub const MAGIC: [u8; 2] = [0x1f, 0x8b];

/// Data may unpack to this much whatever its size, and to more only within `MAX_RATIO`.
const FREE_BYTES: u64 = 64 << 20;

/// Real models shrink by a factor of 3 to 50, and one line that is repeated by up to 1000.
const MAX_RATIO: u64 = 200;

/// Higher levels take longer than all the rest of a minimization.
const LEVEL: Compression = Compression::new(3);

/// Unpacks gzip data, unless a small file would fill the memory or take minutes.
pub struct Decoder<R> {
    decoder: MultiGzDecoder<Counted<R>>,
    unpacked: u64,
}

struct Counted<R> {
    source: R,
    bytes: u64,
}

impl<R: Read> Decoder<R> {
    pub fn new(source: R) -> Self {
        Self { decoder: MultiGzDecoder::new(Counted { source, bytes: 0 }), unpacked: 0 }
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => io::Error::other("the gzip data is truncated"),
            ErrorKind::InvalidInput => {
                io::Error::other(format!("the gzip data is damaged: {error}"))
            }
            _ => error,
        })?;
        self.unpacked += count as u64;
        if self.unpacked > FREE_BYTES.max(MAX_RATIO * self.decoder.get_ref().bytes) {
            return Err(io::Error::other(format!(
                "the gzip data passes the limit of {MAX_RATIO} times its size when unpacked; \
                 if that is intended, pipe it through `gunzip`"
            )));
        }
        Ok(count)
    }
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.source.read(buffer).inspect(|&count| self.bytes += count as u64)
    }
}

pub fn encoder<W: Write>(sink: W) -> GzEncoder<W> {
    GzEncoder::new(sink, LEVEL)
}
