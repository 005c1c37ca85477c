//! Buffered output without the cost of `fmt`.

use std::io::Write;

use crate::Error;

const BLOCK_BYTES: usize = 64 << 10;

pub struct Output<W> {
    sink: W,
    block: Vec<u8>,
}

impl<W: Write> Output<W> {
    pub(crate) fn new(sink: W) -> Self {
        Self { sink, block: Vec::new() }
    }

    #[inline]
    pub(crate) fn text(&mut self, text: &str) -> &mut Self {
        self.block.extend_from_slice(text.as_bytes());
        self
    }

    #[inline]
    pub(crate) fn number(&mut self, number: u32) -> &mut Self {
        self.text(itoa::Buffer::new().format(number))
    }

    #[inline]
    pub(crate) fn end_line(&mut self) -> Result<(), Error> {
        self.block.push(b'\n');
        if self.block.len() >= BLOCK_BYTES {
            self.sink.write_all(&self.block)?;
            self.block.clear();
        }
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<(), Error> {
        self.sink.write_all(&self.block)?;
        Ok(self.sink.flush()?)
    }
}
