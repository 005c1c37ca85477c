//! Buffered output without the cost of `fmt`.

use std::io::Write;
use std::ops::Range;

use memchr::memrchr;

use crate::format::input::check_line_length;
use crate::{Error, parallel};

const BLOCK_BYTES: usize = 64 << 10;

/// About how many cells one thread formats at a time.
const BLOCK_CELLS: usize = 1 << 13;

pub struct Output<W> {
    sink: W,
    block: Vec<u8>,
}

/// Lines in memory.
pub(crate) type Page = Output<Vec<u8>>;

/// Writes a range of states on a page.
type Format<'a, P> = &'a (dyn Fn(Range<usize>, &mut P) -> Result<(), Error> + Sync);

/// Formats ranges of states on several threads, and emits the pages in order.
pub(crate) fn in_blocks<P: Send>(
    states: usize,
    cells: usize,
    blank: &dyn Fn() -> P,
    format: Format<'_, P>,
    emit: &mut dyn FnMut(&P) -> Result<(), Error>,
) -> Result<(), Error> {
    let step = (BLOCK_CELLS * states / cells.max(1)).max(1);
    let mut ranges = (0..states).step_by(step).map(|start| start..states.min(start + step));
    let Some(count) = parallel::tasks_in_turn(cells) else {
        let mut page = blank();
        return ranges.try_for_each(|range| format(range, &mut page).and_then(|()| emit(&page)));
    };
    let (tasks, mut outcome) = ((0..count).map(|_| (0..0, blank(), None)).collect(), Ok(()));
    let work = |(range, page, result): &mut (Range<usize>, P, Option<Result<(), Error>>)| {
        *result = Some(format(range.clone(), page))
    };
    parallel::in_turn(tasks, &work, &mut |(range, page, result)| {
        if let Some(result) = result.take().filter(|_| outcome.is_ok()) {
            outcome = result.and_then(|()| emit(page));
        }
        ranges.next().filter(|_| outcome.is_ok()).map(|next| *range = next).is_some()
    });
    outcome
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

    /// Ends with the lines that `write` gives for each range of some states, which have so many cells.
    pub(crate) fn finish_with(
        mut self,
        states: usize,
        cells: usize,
        write: Format<'_, Page>,
    ) -> Result<(), Error> {
        self.sink.write_all(&self.block)?;
        let format = |states, page: &mut Page| {
            page.sink.clear();
            page.block.clear();
            write(states, page)
        };
        in_blocks(states, cells, &|| Page::new(Vec::new()), &format, &mut |page| {
            Ok([&page.sink, &page.block].into_iter().try_for_each(|it| self.sink.write_all(it))?)
        })?;
        Ok(self.sink.flush()?)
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
