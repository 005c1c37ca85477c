//! The lines of a file that one process reads: the header, and some ranges.

use std::io::{self, BufReader, Read};

use copar_core::format::__kit::{self as kit, Dialect, Portion};
use copar_core::format::drn::ReadOptions;

use super::survey::{Atlas, Block, Place, count_lines};
use super::text::{Cursor, Text};
use crate::Result;

#[derive(Clone)]
pub(super) struct Excerpt {
    ranges: Vec<(Place, Place)>,
    pub(super) portion: Portion,
}

impl Excerpt {
    pub(super) fn of(atlas: &Atlas, dialect: Dialect, process: usize, processes: usize) -> Self {
        let Atlas { blocks, spellings, decimals, .. } = atlas;
        let (total, is_last) =
            (blocks.iter().map(|block| block.entries).sum(), process + 1 == processes);
        let (states, ranges) = match dialect {
            Dialect::Aut { .. } => by_source(blocks, process, processes),
            _ => by_cuts(blocks, process, processes),
        };
        let (spellings, decimals) = (spellings.clone(), *decimals);
        // A file can end in the portion of any process, if no cut follows.
        let is_last = is_last && blocks.is_empty()
            || ranges
                .last()
                .zip(blocks.last())
                .is_some_and(|(range, last)| range.1.offset == last.end.offset);
        Self {
            ranges,
            portion: Portion { states, total, is_last, spellings, decimals, ..Portion::default() },
        }
    }

    /// The same, up to the end of the file.
    pub(super) fn unbounded(mut self, atlas: &Atlas) -> Self {
        self.ranges
            .last_mut()
            .zip(atlas.blocks.last())
            .into_iter()
            .for_each(|(range, last)| range.1 = last.end);
        self
    }

    /// Errors and names that are left to others have the lines of the whole file.
    pub(super) fn read(
        &self,
        text: &Text,
        atlas: &Atlas,
        options: &ReadOptions,
    ) -> Result<kit::Read> {
        let header_lines = count_lines(&atlas.header);
        let in_file = |line: u64| {
            let mut before = header_lines;
            let mut found = line;
            for (start, end) in &self.ranges {
                found = if line > before { line - before + start.lines } else { found };
                before += end.lines - start.lines;
            }
            found
        };
        let read = text.with_cursor(|cursor| {
            let lines = atlas.header.chain(Ranges { cursor, ranges: &self.ranges });
            text.dialect.read(BufReader::new(lines), options, self.portion.clone())
        });
        let mut read = read.map_err(|error| match error.line() {
            Some(line) => kit::on_line(error, in_file(line)),
            None => error,
        })?;
        read.names.iter_mut().for_each(|(_, line, _)| *line = in_file(*line));
        Ok(read)
    }
}

type Chosen = (std::ops::Range<u64>, Vec<(Place, Place)>);

/// States lie in order, so a process goes from the first cut in its part to that in the next.
fn by_cuts(blocks: &[Block], process: usize, processes: usize) -> Chosen {
    let (Some(first), Some(last)) = (blocks.first(), blocks.last()) else {
        return (0..0, Vec::new());
    };
    let border = |process: usize| {
        let from = (blocks.len() * process).div_ceil(processes);
        let found = (from..blocks.len()).find_map(|index| Some((index, blocks[index].cut?)));
        let (index, place) =
            if process == 0 { (0, first.start) } else { found.unwrap_or((blocks.len(), last.end)) };
        (blocks[..index].iter().map(|block| block.entries).sum::<u64>(), place)
    };
    let [(first, start), (end_state, end)] = [process, process + 1].map(border);
    (first..end_state, Vec::from_iter((start.offset < end.offset).then_some((start, end))))
}

/// Transitions come in any order, so a process reads the blocks that may have some from its states.
/// In a sorted file those are its part.
fn by_source(blocks: &[Block], process: usize, processes: usize) -> Chosen {
    let mut least = Vec::from_iter(blocks.iter().filter_map(|block| Some(block.sources?.0)));
    let (greatest, is_sorted) = (
        blocks.iter().filter_map(|block| Some(block.sources?.1)).max().unwrap_or(0),
        least.is_sorted(),
    );
    least.push(greatest);
    let border = |process: usize| match process {
        0 => 0,
        _ if process == processes => u64::MAX,
        _ if is_sorted => least[least.len() * process / processes],
        _ => (u128::from(greatest) * process as u128 / processes as u128) as u64,
    };
    let (own, mut ranges) = (border(process)..border(process + 1), Vec::<(Place, Place)>::new());
    let is_wanted = |block: &&Block| {
        block.sources.is_some_and(|(least, greatest)| own.start <= greatest && least <= own.end)
    };
    for block in blocks.iter().filter(is_wanted) {
        match ranges.last_mut() {
            Some((_, end)) if end.offset == block.start.offset => *end = block.end,
            _ => ranges.push((block.start, block.end)),
        }
    }
    (own, ranges)
}

struct Ranges<'a, 'c> {
    cursor: &'a mut Cursor<'c>,
    ranges: &'a [(Place, Place)],
}

impl Read for Ranges<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.ranges = &self.ranges
            [self.ranges.partition_point(|(_, end)| end.offset <= self.cursor.position)..];
        let Some((start, end)) = self.ranges.first() else { return Ok(0) };
        self.cursor.skip_to(start.offset)?;
        self.cursor.take(end.offset.saturating_sub(self.cursor.position)).read(buffer)
    }
}
