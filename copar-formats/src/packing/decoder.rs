//! Unpacks compressed data, unless a small file would fill the memory or take minutes.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::rc::Rc;

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;
use lzma_rust2::XzReader;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{FrameDecoder, StreamingDecoder};

use super::compression::Compression;

/// Data may unpack to this much whatever its size, and to more only within its ratio.
const FREE_BYTES: u64 = 64 << 20;

/// Real models shrink by a factor of 3 to 50, and one line that is repeated by up to 1000.
const MAX_GZIP_RATIO: u64 = 200;

/// The other kinds pack regular models far better, and a repeated line by 6000 or more.
const MAX_RATIO: u64 = 1000;

/// The largest window that data may ask for. `xz -9` uses 64 MiB, and `zstd --long` 128.
const MAX_WINDOW_BYTES: u32 = 256 << 20;

/// Reads one member after another. Zeros between and after them are padding.
pub(crate) struct Decoder<'a> {
    compression: Compression,
    /// `None` at the end, and after a failure.
    stage: Option<Stage<'a>>,
    meter: Rc<Meter>,
    unpacked: u64,
}

type Packed<'a> = BufReader<Metered<'a>>;

enum Stage<'a> {
    Between(Packed<'a>),
    Gzip(Box<GzDecoder<Packed<'a>>>),
    Xz(Box<XzReader<Packed<'a>>>),
    Bzip2(BzDecoder<Packed<'a>>),
    Zstd(Box<StreamingDecoder<Packed<'a>, FrameDecoder>>),
}

#[derive(Default)]
struct Meter {
    bytes: Cell<u64>,
    has_ended: Cell<bool>,
    /// Whether the source itself has failed, which is no fault of the data.
    has_failed: Cell<bool>,
}

struct Metered<'a>(Box<dyn Read + 'a>, Rc<Meter>);

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Self(source, meter) = self;
        let count = source.read(buffer).inspect_err(|_| meter.has_failed.set(true))?;
        meter.bytes.set(meter.bytes.get() + count as u64);
        meter.has_ended.set(count == 0);
        Ok(count)
    }
}

impl<'a> Decoder<'a> {
    pub(crate) fn new(compression: Compression, source: Box<dyn Read + 'a>) -> Self {
        let meter = Rc::<Meter>::default();
        let packed = BufReader::with_capacity(32 << 10, Metered(source, meter.clone()));
        Self { compression, stage: Some(Stage::Between(packed)), meter, unpacked: 0 }
    }

    fn next_member(&self, mut packed: Packed<'a>) -> io::Result<Option<Stage<'a>>> {
        loop {
            match packed.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                0 if packed.buffer().is_empty() => return Ok(None),
                0 => break,
                zeros => packed.consume(zeros),
            }
        }
        Ok(Some(match self.compression {
            Compression::Gzip => Stage::Gzip(Box::new(GzDecoder::new(packed))),
            Compression::Xz => {
                Stage::Xz(Box::new(XzReader::new_mem_limit(packed, false, MAX_WINDOW_BYTES >> 10)))
            }
            Compression::Bzip2 => Stage::Bzip2(BzDecoder::new(packed)),
            Compression::Zstd => zstd_frame(packed)?,
        }))
    }

    fn unpack(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(mut stage) = self.stage.take() {
            let count = match &mut stage {
                Stage::Between(_) => 0,
                Stage::Gzip(member) => member.read(buffer)?,
                Stage::Xz(member) => member.read(buffer)?,
                Stage::Bzip2(member) => member.read(buffer)?,
                Stage::Zstd(member) => member.read(buffer)?,
            };
            if count > 0 || buffer.is_empty() {
                self.stage = Some(stage);
                return Ok(count);
            }
            self.stage = self.next_member(match stage {
                Stage::Between(packed) => packed,
                Stage::Gzip(member) => member.into_inner(),
                Stage::Xz(member) => member.into_inner(),
                Stage::Bzip2(member) => member.into_inner(),
                Stage::Zstd(member) => checked(*member)?,
            })?;
        }
        Ok(0)
    }
}

fn zstd_frame(mut packed: Packed<'_>) -> io::Result<Stage<'_>> {
    // Only a frame that is to be skipped starts so.
    if !matches!(packed.buffer(), [0x50..=0x5f, ..]) {
        let frame = StreamingDecoder::new_with_max_window_size(packed, MAX_WINDOW_BYTES.into());
        return Ok(Stage::Zstd(Box::new(frame.map_err(io::Error::other)?)));
    }
    match FrameDecoder::new().init(&mut packed) {
        Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
            length,
            ..
        })) => {
            let skipped = io::copy(&mut packed.by_ref().take(length.into()), &mut io::sink())?;
            if skipped < length.into() {
                Err(ErrorKind::UnexpectedEof.into())
            } else {
                Ok(Stage::Between(packed))
            }
        }
        _ => Err(io::Error::other("a frame has no header")),
    }
}

fn checked(frame: StreamingDecoder<Packed<'_>, FrameDecoder>) -> io::Result<Packed<'_>> {
    let (packed, frame) = frame.into_parts();
    match frame.get_checksum_from_data() {
        Some(sum) if Some(sum) != frame.get_calculated_checksum() => {
            Err(io::Error::other("the checksum is wrong"))
        }
        _ => Ok(packed),
    }
}

impl Read for Decoder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let name = self.compression.name();
        let count = self.unpack(buffer).map_err(|error| match &*self.meter {
            meter if meter.has_failed.get() => error,
            meter if meter.has_ended.get() => {
                io::Error::other(format!("the {name} data is truncated"))
            }
            _ => io::Error::other(format!("the {name} data is damaged: {error}")),
        })?;
        self.unpacked += count as u64;
        let ratio = if self.compression == Compression::Gzip { MAX_GZIP_RATIO } else { MAX_RATIO };
        if self.unpacked > FREE_BYTES.max(ratio * self.meter.bytes.get()) {
            return Err(io::Error::other(format!(
                "the {name} data passes the limit of {ratio} times its size when unpacked; \
                 if that is intended, pipe it through `{name} -d`"
            )));
        }
        Ok(count)
    }
}
