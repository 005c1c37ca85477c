//! A first, quick pass, in which each process looks at its part of the blocks of a file.

use std::io::{BufRead, Read};

use copar_core::format::__kit::{Decimals, LongDecimals, Survey, Surveyor};
use copar_core::format::drn::ReadOptions;
use serde::{Deserialize, Serialize};

use super::text::{Cursor, Text};
use crate::Result;
use crate::net::Net;

const LARGEST_BLOCK: u64 = 1 << 20;
const SMALLEST_BLOCK: u64 = 64;
const BLOCKS_PER_PROCESS: u64 = 32;

/// No header that a reader takes is longer.
const LONGEST_HEADER: usize = 256 << 20;

/// The start of a line, and how many lines come before it.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Place {
    pub(super) offset: u64,
    pub(super) lines: u64,
}

/// The lines that start in a range of bytes. See [`Survey`] for the rest.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Block {
    pub(super) start: Place,
    pub(super) end: Place,
    pub(super) cut: Option<Place>,
    pub(super) entries: u64,
    pub(super) sources: Option<(u64, u64)>,
    spellings: Vec<String>,
}

/// What all processes know of a file.
pub(super) struct Atlas {
    pub(super) header: Vec<u8>,
    pub(super) blocks: Vec<Block>,
    pub(super) spellings: Vec<String>,
    pub(super) decimals: Decimals,
}

pub(super) fn count_lines(text: &[u8]) -> u64 {
    // A count in bytes is what compilers turn into wide instructions.
    text.chunks(255)
        .map(|chunk| {
            u64::from(chunk.iter().fold(0, |count, &byte| count + u8::from(byte == b'\n')))
        })
        .sum()
}

pub(super) fn survey(net: &mut Net, text: &Text, options: &ReadOptions) -> Result<Atlas> {
    let (process, processes) = (net.process() as u64, net.processes() as u64);
    let size =
        (text.length / (processes * BLOCKS_PER_PROCESS)).clamp(SMALLEST_BLOCK, LARGEST_BLOCK);
    let own = text.with_cursor(|cursor| {
        let (header, mut bytes) = header(text, cursor)?;
        let (mut surveyor, mut blocks) =
            (Surveyor::new(text.dialect, &String::from_utf8_lossy(&header), options), Vec::new());
        // The length of a packed text is not known, so there the processes take turns.
        let count = text.length.div_ceil(size);
        let numbers = match text.is_plain {
            true => (count * process / processes..count * (process + 1) / processes).step_by(1),
            false => (process..u64::MAX).step_by(processes as usize),
        };
        for number in numbers {
            let start = header.len() as u64 + number * size;
            let Some(offset) = read_block(cursor, start..start + size, &mut bytes)? else { break };
            if !bytes.is_empty() {
                let survey = str::from_utf8(&bytes)
                    .map_or_else(|_| String::from_utf8_lossy(&bytes), Into::into);
                blocks.push(Block::new(offset..cursor.position, &bytes, surveyor.survey(&survey)));
            }
            bytes.clear();
        }
        Ok((header, surveyor, blocks))
    });
    let (header, surveyor, blocks) = net.agree(own.map_err(|error| text.explained(error)))?;
    let (blocks, decimals): (Vec<_>, Vec<LongDecimals>) =
        net.share((blocks, surveyor.long_decimals()))?.into_iter().unzip();
    let (mut blocks, mut lines) = (blocks.concat(), count_lines(&header));
    blocks.sort_by_key(|block| block.start.offset);
    for block in &mut blocks {
        [&mut block.start, &mut block.end]
            .into_iter()
            .chain(&mut block.cut)
            .for_each(|place| place.lines += lines);
        lines = block.end.lines;
    }
    let spellings = blocks.iter_mut().flat_map(|block| block.spellings.drain(..)).collect();
    let decimals = surveyor
        .decide([0, 1].map(|sort| decimals.iter().find_map(|it| it[sort].clone())), options);
    Ok(Atlas { header, blocks, spellings, decimals })
}

/// The header, and the line after it if that had to be read.
fn header(text: &Text, cursor: &mut Cursor<'_>) -> Result<(Vec<u8>, Vec<u8>)> {
    let mut header = Vec::new();
    loop {
        let start = header.len();
        cursor.finish_line(&mut header)?;
        match text.dialect.ends_header(&String::from_utf8_lossy(&header[start..])) {
            Some(false) => return Ok((header[..start].into(), header[start..].into())),
            None if (start + 1..LONGEST_HEADER).contains(&header.len()) => {}
            _ => return Ok((header, Vec::new())),
        }
    }
}

/// Reads the lines that start in a range, after the `bytes` that end at the cursor, and tells where they start.
fn read_block(
    cursor: &mut Cursor<'_>,
    range: std::ops::Range<u64>,
    bytes: &mut Vec<u8>,
) -> Result<Option<u64>> {
    if cursor.position - (bytes.len() as u64) < range.start {
        bytes.clear();
    }
    if cursor.position < range.start {
        cursor.skip_to(range.start - 1)?;
        cursor.skip_until(b'\n')?;
    }
    let start = cursor.position - bytes.len() as u64;
    if bytes.is_empty() && cursor.fill_buf()?.is_empty() {
        return Ok(None);
    }
    if cursor.position < range.end {
        cursor.take(range.end - cursor.position).read_to_end(bytes)?;
        if !bytes.ends_with(b"\n") {
            cursor.finish_line(bytes)?;
        }
    }
    Ok(Some(start))
}

impl Block {
    /// Its lines count from its own start.
    fn new(
        offsets: std::ops::Range<u64>,
        bytes: &[u8],
        Survey { entries, sources, cut, spellings }: Survey,
    ) -> Self {
        let after = |lines: u64| {
            let length: usize = bytes
                .split_inclusive(|&byte| byte == b'\n')
                .take(lines as usize)
                .map(<[u8]>::len)
                .sum();
            Place { offset: offsets.start + length as u64, lines }
        };
        let end = Place { offset: offsets.end, lines: count_lines(bytes) };
        Self { start: after(0), end, cut: cut.map(after), entries, sources, spellings }
    }
}
