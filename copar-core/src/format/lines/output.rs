//! Buffered output without the cost of `fmt`.

use std::io::Write;

use memchr::memrchr;

use crate::Error;
use crate::format::input::check_line_length;

const BLOCK_BYTES: usize = 64 << 10;

pub struct Output<W> {
    sink: W,
    block: Vec<u8>,
}

impl<W: Write> Output<W> {
    pub fn new(sink: W) -> Self {
        Self { sink, block: Vec::new() }
    }

    #[inline]
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.block.extend_from_slice(text.as_bytes());
        self
    }

    #[inline]
    pub fn number(&mut self, number: u32) -> &mut Self {
        self.text(itoa::Buffer::new().format(number))
    }

    #[inline]
    pub fn end_line(&mut self) -> Result<(), Error> {
        self.block.push(b'\n');
        if self.block.len() < BLOCK_BYTES { Ok(()) } else { self.end_block() }
    }

    /// Only the last line of a block can be too long to read back.
    fn end_block(&mut self) -> Result<(), Error> {
        let start = memrchr(b'\n', &self.block[..BLOCK_BYTES - 1]).map_or(0, |end| end + 1);
        check_line_length(self.block.len() - start)?;
        self.sink.write_all(&self.block)?;
        self.block.clear();
        Ok(())
    }

    pub fn finish(mut self) -> Result<(), Error> {
        self.sink.write_all(&self.block)?;
        Ok(self.sink.flush()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;
    use crate::limits::MAX_LINE_BYTES;

    #[test]
    fn a_line_that_would_not_read_back_is_refused() {
        let (mut output, longest) = (Output::new(std::io::sink()), "a".repeat(MAX_LINE_BYTES - 1));
        output.text("short").end_line().unwrap();
        output.text(&longest).end_line().unwrap();
        let error = output.text(&longest).text("a").end_line().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}
