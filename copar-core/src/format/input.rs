//! Turns a file as it was really saved into blocks of clean lines.

use std::io::{BufRead, Read};
use std::mem;

use memchr::{memchr, memchr_iter, memchr2, memrchr, memrchr2};

use crate::limits::MAX_LINE_BYTES;
use crate::{Error, ErrorKind};

/// Small enough to stay in the cache while it is checked and parsed. Unit tests cross many ends.
const BLOCK_BYTES: usize = if cfg!(test) { SNIFFED_BYTES } else { 64 << 10 };

/// How much of a file without a byte-order mark is searched for signs of UTF-16.
const SNIFFED_BYTES: usize = 1024;

/// Stands for broken UTF-16 until its line is known. It never occurs in UTF-8.
const BROKEN: u8 = 0xff;

#[derive(Clone, Copy, PartialEq)]
enum Charset {
    Utf8,
    Utf16Little,
    Utf16Big,
}

/// Tells from the start of a line whether what follows is a comment.
pub type IsComment = fn(&[u8]) -> bool;

/// The lines of a text in UTF-8 or UTF-16, whichever way they end.
pub(crate) struct Input<R> {
    source: R,
    is_comment: IsComment,
    /// Known after the first read.
    charset: Option<Charset>,
    /// Whether a lone CR ends a line, as it does if it ends the first. Otherwise it is text.
    lone_returns: Option<bool>,
    /// UTF-16 that ends in the middle of a character.
    undecoded: Vec<u8>,
    /// Unchecked UTF-8, from the start of a line.
    pending: Vec<u8>,
    lines_given: u64,
    at_end: bool,
}

impl<R: BufRead> Input<R> {
    pub(crate) fn new(source: R, is_comment: IsComment) -> Self {
        Self {
            source,
            is_comment,
            charset: None,
            lone_returns: None,
            undecoded: Vec::new(),
            pending: Vec::new(),
            lines_given: 0,
            at_end: false,
        }
    }

    /// Appends the next block of whole lines, each ending in `\n`. Returns false at the end.
    pub(crate) fn read_lines(&mut self, text: &mut String) -> Result<bool, Error> {
        let end = self.fill()?;
        if end == 0 {
            return Ok(false);
        }
        let start = text.len();
        let lines = match as_text(&self.pending[..end]) {
            Some(lines) => lines,
            None => {
                self.clean_comments(end);
                as_text(&self.pending[..end]).ok_or_else(|| self.bad_byte())?
            }
        };
        self.append(lines, text);
        if !text[start..].ends_with('\n') {
            text.push('\n');
        }
        self.lines_given += memchr_iter(b'\n', &text.as_bytes()[start..]).count() as u64;
        self.pending.drain(..end);
        Ok(true)
    }

    /// Reads until `pending` holds whole lines, and returns their length.
    fn fill(&mut self) -> Result<usize, Error> {
        while !self.at_end {
            // The last byte may be a CR whose meaning depends on what follows.
            let searched = self.pending.len().saturating_sub(1);
            self.read_block()?;
            let fresh = &self.pending[searched..];
            if self.lone_returns.is_none() {
                self.lone_returns = starts_with_lone_returns(fresh, self.at_end);
            }
            let last_end = match self.lone_returns {
                Some(true) => memrchr2(b'\n', b'\r', fresh.strip_suffix(b"\r").unwrap_or(fresh)),
                _ => memrchr(b'\n', fresh),
            };
            if let Some(last_end) = last_end.filter(|_| !self.at_end) {
                return Ok(searched + last_end + 1);
            }
            if memchr(0, fresh).is_some() && !self.clean_comments(self.pending.len()) {
                return Err(self.bad_byte());
            }
            check_line_length(self.pending.len()).map_err(|error| {
                let start = String::from_utf8_lossy(&self.pending[..SNIFFED_BYTES]);
                error.at(self.lines_given + 1, &start, 0)
            })?;
        }
        Ok(self.pending.len())
    }

    fn read_block(&mut self) -> Result<(), Error> {
        let is_utf8 = self.charset == Some(Charset::Utf8);
        let buffer = if is_utf8 { &mut self.pending } else { &mut self.undecoded };
        buffer.reserve(BLOCK_BYTES);
        let count = self.source.by_ref().take(BLOCK_BYTES as u64).read_to_end(buffer)?;
        self.at_end = count < BLOCK_BYTES;
        let charset = *self.charset.get_or_insert_with(|| {
            let (charset, mark) = detect(&self.undecoded);
            self.undecoded.drain(..mark);
            charset
        });
        match charset {
            Charset::Utf8 => self.pending.append(&mut self.undecoded),
            Charset::Utf16Little => self.decode(u16::from_le_bytes),
            Charset::Utf16Big => self.decode(u16::from_be_bytes),
        }
        Ok(())
    }

    fn decode(&mut self, unit: fn([u8; 2]) -> u16) {
        let mut bytes = mem::take(&mut self.undecoded);
        let (mut pairs, odd_byte) = bytes.as_chunks();
        if let [whole @ .., last] = pairs
            && (0xd800..0xdc00).contains(&unit(*last))
            && !self.at_end
        {
            pairs = whole;
        }
        for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
            match decoded {
                Ok(character) => self.pending.extend(character.encode_utf8(&mut [0; 4]).bytes()),
                Err(_) => self.pending.push(BROKEN),
            }
        }
        if self.at_end && !odd_byte.is_empty() {
            self.pending.push(BROKEN);
        }
        bytes.drain(..2 * pairs.len());
        self.undecoded = bytes;
    }

    /// Appends `lines` to `text` with every line end as `\n`.
    fn append(&self, mut lines: &str, text: &mut String) {
        while let Some(at) = memchr(b'\r', lines.as_bytes()) {
            text.push_str(&lines[..at]);
            if self.lone_returns == Some(true) {
                text.push('\n');
                lines = lines[at + 1..].strip_prefix('\n').unwrap_or(&lines[at + 1..]);
                continue;
            }
            let rest = lines[at..].trim_start_matches('\r');
            if !rest.is_empty() && !rest.starts_with('\n') {
                text.push_str(&lines[at..lines.len() - rest.len()]);
            }
            lines = rest;
        }
        text.push_str(lines);
    }

    /// Overwrites what is no text in the comments among the first `length` bytes of `pending`. Tells
    /// whether there was nothing of the kind outside them.
    #[cold]
    fn clean_comments(&mut self, length: usize) -> bool {
        let lone_returns = self.lone_returns == Some(true);
        let ends_line = |&byte: &u8| byte == b'\n' || (lone_returns && byte == b'\r');
        self.pending[..length].split_mut(ends_line).all(|line| {
            let (good, rest) = line.split_at_mut(leading_text(line).len());
            let is_harmless = rest.is_empty() || (self.is_comment)(good);
            if is_harmless {
                rest.iter_mut()
                    .filter(|byte| !(1..0x80).contains(*byte))
                    .for_each(|byte| *byte = b'?');
            }
            is_harmless
        })
    }

    /// The error for the first byte of `pending` that is not text.
    #[cold]
    fn bad_byte(&self) -> Error {
        let valid = leading_text(&self.pending);
        let rest = &self.pending[valid.len()..];
        let message = match (rest[0], self.charset) {
            _ if self.pending.starts_with(&[0x1f, 0x8b]) => {
                "this is gzip data, not text".to_owned()
            }
            (0, _) => "a NUL byte: this is binary data, not UTF-8 or UTF-16 text".to_owned(),
            (byte, Some(Charset::Utf8)) => {
                format!("byte {byte:#04x} is not valid UTF-8: save the file as UTF-8 text")
            }
            _ => "this is not valid UTF-16 text".to_owned(),
        };
        let mut before = String::new();
        self.append(valid, &mut before);
        let line = self.lines_given + memchr_iter(b'\n', before.as_bytes()).count() as u64 + 1;
        let before = before.rsplit_once('\n').map_or(&*before, |(_, last)| last);
        let shown = memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()).min(SNIFFED_BYTES);
        let text = format!("{before}{}", String::from_utf8_lossy(&rest[..shown]));
        Error::new(ErrorKind::Syntax, message).at(line, &text, before.len())
    }
}

fn as_text(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes).ok().filter(|_| memchr(0, bytes).is_none())
}

fn leading_text(bytes: &[u8]) -> &str {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    valid.split_once('\0').map_or(valid, |(before, _)| before)
}

pub(crate) fn check_line_length(bytes: usize) -> Result<(), Error> {
    if bytes <= MAX_LINE_BYTES {
        return Ok(());
    }
    let message = format!("a line passes the limit of {} MB", MAX_LINE_BYTES >> 20);
    Err(Error::new(ErrorKind::Limit, message))
}

/// The charset of a file that starts with these bytes, and the length of its byte-order mark.
fn detect(start: &[u8]) -> (Charset, usize) {
    match start {
        [0xef, 0xbb, 0xbf, ..] => return (Charset::Utf8, 3),
        [0xff, 0xfe, ..] => return (Charset::Utf16Little, 2),
        [0xfe, 0xff, ..] => return (Charset::Utf16Big, 2),
        _ => {}
    }
    // Every format is rich in ASCII, whose high byte in UTF-16 is NUL.
    let (pairs, _) = start[..start.len().min(SNIFFED_BYTES)].as_chunks::<2>();
    let nuls = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let is_high = |side: usize| nuls(side) > pairs.len() / 8 && nuls(side) > 4 * nuls(1 - side);
    match (is_high(0), is_high(1)) {
        (true, _) => (Charset::Utf16Big, 0),
        (_, true) => (Charset::Utf16Little, 0),
        _ => (Charset::Utf8, 0),
    }
}

/// Whether the first line end is a CR without LF, or `None` if these bytes do not tell.
fn starts_with_lone_returns(bytes: &[u8], at_end: bool) -> Option<bool> {
    let first = memchr2(b'\n', b'\r', bytes)?;
    let next = bytes[first..].iter().find(|&&byte| byte != b'\r');
    next.map(|&next| next != b'\n').or(at_end.then_some(true))
}

#[cfg(test)]
mod tests;
