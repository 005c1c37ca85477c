//! The lines of a text, read so far ahead that it is known what its long decimals stand for.

use std::collections::VecDeque;
use std::io::BufRead;

use memchr::{memchr, memchr2_iter, memrchr};

use super::input::{Input, IsComment};
use super::memo::Memo;
use super::notes::Note;
use crate::Error;
use crate::weight::{Decimals, FEWEST_ROUNDED_DIGITS, Tally};

/// Gives each text in a line that the format would read as a rational number.
pub type Numbers = fn(&str, &mut dyn FnMut(&str));

/// A text in blocks of whole lines.
///
/// Text is held back only from the first decimal that is near a simple fraction until one that is
/// not, or the end. So one pass is enough, also for a pipe.
pub struct Source<R> {
    input: Input<R>,
    ahead: VecDeque<String>,
    /// It waits for its turn, since the lines before it may have a fault too.
    failure: Option<Error>,
    decimals: Decimals,
    /// `None` if the rule does not depend on the numbers.
    numbers: Option<Numbers>,
    pub(super) tally: Tally,
    counted: Memo<u8, ()>,
}

impl<R: BufRead> Source<R> {
    /// Bytes that are no text are passed over where `is_comment` holds of the line before them.
    pub fn new(source: R, is_comment: IsComment) -> Self {
        let (ahead, failure, decimals, numbers, tally, counted) = Default::default();
        let input = Input::new(source, is_comment);
        Self { input, ahead, failure, decimals, numbers, tally, counted }
    }

    /// The first block, which will still be given.
    pub(crate) fn start(&mut self) -> &str {
        self.read_ahead();
        self.ahead.front().map_or("", String::as_str)
    }

    /// Settles numbers by these choices. If they have no rule, the `numbers` of all lines decide:
    /// those of `given`, which was read already, and those to come.
    pub(crate) fn settle(&mut self, decimals: Decimals, numbers: Numbers, given: &str) {
        (self.decimals, self.numbers) = (decimals, decimals.rule.is_none().then_some(numbers));
        self.count(given);
        let blocks = std::mem::take(&mut self.ahead);
        blocks.iter().for_each(|block| self.count(block));
        self.ahead = blocks;
        while self.tally.is_open() && self.read_ahead() {}
    }

    /// What holds for all lines that were given.
    #[inline]
    pub(crate) fn decimals(&self) -> Decimals {
        self.decimals.or(self.tally.rule())
    }

    /// Appends the next block of whole lines, each ending in `\n`. Returns false at the end.
    pub fn read_lines(&mut self, text: &mut String) -> Result<bool, Error> {
        if let Some(block) = self.ahead.pop_front() {
            text.push_str(&block);
            return Ok(true);
        }
        self.failure.take().map_or(Ok(()), Err)?;
        let start = text.len();
        let goes_on = self.input.read_lines(text)?;
        self.count(&text[start..]);
        while self.tally.is_open() && self.read_ahead() {}
        Ok(goes_on)
    }

    /// Puts whole lines back, to be given next.
    pub(super) fn give_back(&mut self, text: String) {
        if !text.is_empty() {
            self.ahead.push_front(text);
        }
    }

    /// As [`Self::read_lines`], but a failure waits for a later call of that.
    pub(super) fn try_lines(&mut self, text: &mut String) -> bool {
        self.read_lines(text).map_err(|error| self.failure = Some(error)).unwrap_or(false)
    }

    /// Which rule was used, if the text has both sorts of long decimal.
    pub(crate) fn note(&self) -> Option<Note> {
        let near_fraction = self.tally.near_fraction.clone()?;
        let without_fraction = self.tally.without_fraction.clone()?;
        Some(Note::MixedDecimals { near_fraction, without_fraction })
    }

    fn read_ahead(&mut self) -> bool {
        let mut block = String::new();
        if self.failure.is_none() {
            self.failure = self.input.read_lines(&mut block).err();
        }
        if block.is_empty() {
            return false;
        }
        self.count(&block);
        self.ahead.push_back(block);
        true
    }

    pub(super) fn count(&mut self, block: &str) {
        let Self { numbers: Some(numbers), tally, counted, decimals, .. } = self else { return };
        if tally.near_fraction.is_some() && tally.without_fraction.is_some() {
            return;
        }
        let mut add = |text: &str| {
            _ = counted.get(text.as_bytes(), || {
                tally.add(text, *decimals);
                Ok(())
            })
        };
        match decimals.digits {
            // Rounding makes decimals of fractions.
            Some(_) => block.lines().for_each(|line| numbers(line, &mut add)),
            None => lines_with_long_decimals(block, &mut |line| numbers(line, &mut add)),
        }
    }
}

/// Visits, among few others, each line that has a long decimal. That has a point or an `e-`.
fn lines_with_long_decimals(block: &str, visit: &mut dyn FnMut(&str)) {
    let (bytes, mut done) = (block.as_bytes(), 0);
    for at in memchr2_iter(b'.', b'-', bytes) {
        if at < done {
            continue;
        }
        let is_part = |byte: &&u8| byte.is_ascii_digit() || byte.eq_ignore_ascii_case(&b'e');
        let before = bytes[..at].iter().rev().take_while(is_part).count();
        if before + bytes[at + 1..].iter().take_while(is_part).count() >= FEWEST_ROUNDED_DIGITS {
            let start = memrchr(b'\n', &bytes[..at]).map_or(0, |end| end + 1);
            done = memchr(b'\n', &bytes[at..]).map_or(bytes.len(), |length| at + length);
            visit(&block[start..done]);
        }
    }
}
