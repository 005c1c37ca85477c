//! One line at a time, with a position for messages.

use crate::error::quote;
use crate::format::source::Source;
use crate::weight::Decimals;
use crate::{Error, ErrorKind};

/// How much of a file is searched for its first line.
const SNIFFED_BYTES: usize = 8 << 10;

/// A line that is being read from left to right. Blanks are skipped after everything it gives.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// Without trailing blanks.
    text: &'a str,
    /// The same text and whatever follows it in memory, so that digits can be loaded as a word.
    ahead: &'a [u8],
    at: usize,
    number: u64,
    /// How to settle its numbers.
    pub(crate) decimals: Decimals,
}

/// A copy of a place in a line, for an error that shows only later.
#[derive(Clone, Default)]
pub struct SavedLine {
    text: String,
    at: usize,
    number: u64,
}

/// Whether the first line that is not blank passes `test`, given the first bytes of a file.
pub(crate) fn first_line_is(start: &[u8], test: impl Fn(&mut Line<'_>) -> bool) -> bool {
    first_text(start).lines().find(|line| !line.trim_ascii().is_empty()).is_some_and(|text| {
        let saved = SavedLine { text: text.trim_ascii().to_owned(), at: 0, number: 1 };
        test(&mut saved.line())
    })
}

/// The first bytes of a file as lines, with `?` for whatever is no text.
pub fn first_text(start: &[u8]) -> String {
    let mut source = Source::new(&start[..start.len().min(SNIFFED_BYTES)], |_| true);
    let mut text = String::new();
    while source.read_lines(&mut text).unwrap_or(false) {}
    text
}

impl<'a> Line<'a> {
    /// The line that takes the first `length` bytes of a text.
    #[inline(always)]
    pub(super) fn new(rest: &'a str, length: usize, number: u64, decimals: Decimals) -> Self {
        let text = rest[..length].trim_ascii_end();
        let mut line = Self { text, ahead: rest.as_bytes(), at: 0, number, decimals };
        line.skip_blanks();
        line
    }

    /// The line with its leading blanks.
    pub fn whole(&self) -> &'a str {
        self.text
    }

    /// Where the cursor is. On a hot path, keeping this is far cheaper than copying the line.
    #[inline]
    pub fn position(&self) -> usize {
        self.at
    }

    pub fn at(&self, position: usize) -> Self {
        Self { at: position, ..*self }
    }

    #[inline]
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Whether a blank was just passed, or the line has ended.
    #[inline]
    pub fn is_at_word_start(&self) -> bool {
        self.peek().is_none()
            || self.text.as_bytes()[..self.at].last().is_none_or(u8::is_ascii_whitespace)
    }

    #[inline]
    fn skip_blanks(&mut self) {
        while self.peek().is_some_and(|byte| byte.is_ascii_whitespace()) {
            self.at += 1;
        }
    }

    /// The next `length` bytes, without trailing blanks.
    #[inline]
    pub fn take(&mut self, length: usize) -> &'a str {
        let taken = &self.text[self.at..self.at + length];
        self.at += length;
        self.skip_blanks();
        taken.trim_ascii_end()
    }

    /// Everything up to the first byte that `stop` accepts, which must be ASCII.
    #[inline]
    pub fn until(&mut self, stop: impl Fn(u8) -> bool) -> &'a str {
        let rest = self.rest();
        self.take(rest.bytes().position(stop).unwrap_or(rest.len()))
    }

    #[inline]
    pub fn word(&mut self) -> &'a str {
        self.until(|byte| byte.is_ascii_whitespace())
    }

    #[inline(always)]
    pub fn eat(&mut self, token: &str) -> bool {
        let found = self.text.as_bytes()[self.at..].starts_with(token.as_bytes());
        if found {
            self.at += token.len();
            self.skip_blanks();
        }
        found
    }

    /// As [`Self::eat`], but only before a blank or the end of the line.
    #[inline(always)]
    pub fn eat_word(&mut self, word: &str) -> bool {
        let after = self.text.as_bytes().get(self.at + word.len());
        after.is_none_or(u8::is_ascii_whitespace) && self.eat(word)
    }

    #[inline(always)]
    pub fn expect(&mut self, token: &str) -> Result<(), Error> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&quote(token))) }
    }

    #[inline]
    pub fn expect_end(&self) -> Result<(), Error> {
        self.peek().map_or(Ok(()), |_| Err(self.expected("the end of the line")))
    }

    /// A natural number. `what` names it in a message.
    #[inline(always)]
    pub fn natural(&mut self, what: &str) -> Result<u64, Error> {
        let short = self.ahead[self.at..].first_chunk().and_then(|&bytes| short_numeral(bytes));
        let (value, length) = short.map_or_else(|| self.any_natural(what), Ok)?;
        self.at += length;
        self.skip_blanks();
        Ok(value)
    }

    /// The value and the length of a numeral.
    #[inline(never)]
    fn any_natural(&self, what: &str) -> Result<(u64, usize), Error> {
        let digits = &self.rest()[..self.rest().bytes().take_while(u8::is_ascii_digit).count()];
        match digits.parse() {
            Ok(value) => Ok((value, digits.len())),
            Err(_) if digits.is_empty() => Err(self.expected(what)),
            Err(_) => {
                Err(self
                    .error(ErrorKind::Limit, format!("{} is too large for {what}", quote(digits))))
            }
        }
    }

    /// The number of one of `count` states.
    #[inline(always)]
    pub fn state(&mut self, count: u32) -> Result<u32, Error> {
        self.wide_state(count.into()).map(|state| state as u32)
    }

    #[inline(always)]
    pub(crate) fn wide_state(&mut self, count: u64) -> Result<u64, Error> {
        let start = self.at;
        match self.natural("a state number")? {
            state if state < count => Ok(state),
            state => Err(self.out_of_range(start, state, count)),
        }
    }

    #[cold]
    fn out_of_range(&self, position: usize, state: u64, count: u64) -> Error {
        let message = format!("state {state} is out of range: the header declares {count} states");
        self.at(position).error(ErrorKind::State, message)
    }

    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        let found = match self.rest() {
            "" => "the end of the line".to_owned(),
            _ => quote({ *self }.word()),
        };
        self.error(ErrorKind::Syntax, format!("expected {what}, found {found}"))
    }

    #[cold]
    pub fn error(&self, kind: ErrorKind, message: impl Into<String>) -> Error {
        self.place(Error::new(kind, message))
    }

    #[cold]
    pub fn place(&self, error: Error) -> Error {
        error.at(self.number, self.text, self.at)
    }

    pub fn save(&self) -> SavedLine {
        SavedLine { text: self.text.to_owned(), at: self.at, number: self.number }
    }

    /// Another text that goes by the number of this line.
    pub fn with_text(&self, text: &str) -> SavedLine {
        SavedLine { text: text.to_owned(), at: 0, number: self.number }
    }

    /// Saves a position without allocating.
    #[inline]
    pub(crate) fn save_in(&self, position: usize, saved: &mut SavedLine) {
        saved.text.clear();
        saved.text.push_str(self.text);
        (saved.at, saved.number) = (position, self.number);
    }
}

impl SavedLine {
    pub fn line(&self) -> Line<'_> {
        let Self { ref text, at, number } = *self;
        Line { text, ahead: text.as_bytes(), at, number, decimals: Decimals::default() }
    }
}

/// The value and the length of the numeral that starts these bytes, if it has 1 to 7 digits.
///
/// It has no branch that depends on the length, which state numbers vary too much to predict.
#[inline(always)]
fn short_numeral(bytes: [u8; 8]) -> Option<(u64, usize)> {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    let values = u64::from_le_bytes(bytes) ^ each(b'0');
    // A byte above 9 gets its top bit set. A carry can only disturb the bytes after that one.
    let others = (values.wrapping_add(each(0x80 - 10)) | values) & each(0x80);
    let length = others.trailing_zeros() as usize / 8;
    if !(1..8).contains(&length) {
        return None;
    }
    // With zeros in front, join neighbours into numbers of two, four and eight digits.
    let digits = values << (64 - 8 * length);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100) + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some(((fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff, length))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_numeral_of_any_length_is_read_before_any_character() {
        let numerals =
            (1..=19).flat_map(|n| [&"9081726354453627180"[..n], &"9999999999999999999"[..n]]);
        for numeral in numerals.chain(["0", "007"]) {
            for after in ('\x01'..='\u{ff}').filter(|after| !after.is_ascii_digit()) {
                for text in [format!("{numeral}{after}12345678"), numeral.to_owned()] {
                    let saved = SavedLine { text, ..SavedLine::default() };
                    assert_eq!(saved.line().natural("").unwrap(), numeral.parse::<u64>().unwrap());
                }
            }
        }
    }
}
