//! The tokens of the text format, and where they are.

use std::io::BufRead;
use std::ops::Range;

use copar_syntax::{is_name_char, read_quoted};

use super::lexical::{is_comment, is_number_mark};
use crate::error::quote;
use crate::format::source::{Numbers, Source};
use crate::weight::Decimals;
use crate::{Error, ErrorKind};

/// Text that was read is dropped once there is this much of it.
const KEPT_BYTES: usize = 32 << 10;

/// A place in the text, good until the next [`Cursor::forget`].
#[derive(Clone, Copy)]
pub(super) struct Position {
    at: usize,
    pub(super) line: u64,
    line_start: usize,
}

/// A place and the characters before it in its line, so that jumps do not count a long line again.
pub(super) struct Bookmark {
    place: Position,
    before: usize,
}

/// Reads tokens. Blanks and comments are skipped before a token, not after it.
pub(super) struct Cursor<'s> {
    pub(super) input: Source<&'s mut dyn BufRead>,
    /// Whole lines, from no later than the start of the present definition.
    text: String,
    place: Position,
    /// The start of the last token.
    token: Position,
    /// The last quoted token, without its quotes and escapes.
    unquoted: String,
    /// An offset and the characters before it in its line, so that a long line is counted once.
    counted: (usize, usize),
    /// How many bytes were dropped. A piece is kept whole.
    dropped: Option<usize>,
    is_ascii: bool,
}

impl<'s> Cursor<'s> {
    pub(super) fn new(source: &'s mut dyn BufRead) -> Self {
        let (place, input) =
            (Position { at: 0, line: 1, line_start: 0 }, Source::new(source, is_comment));
        Self {
            input,
            text: String::new(),
            place,
            token: place,
            unquoted: String::new(),
            counted: (0, 0),
            dropped: Some(0),
            is_ascii: false,
        }
    }

    /// One for a piece of a text, after which comes `nothing`.
    pub(super) fn of_piece(nothing: &'s mut dyn BufRead, text: String, decimals: Decimals) -> Self {
        let mut cursor = Self::new(nothing);
        cursor.settle(decimals, |_, _| {});
        Self { is_ascii: text.is_ascii(), text, dropped: None, ..cursor }
    }

    /// The piece, and how many of its lines were read.
    pub(super) fn into_piece(self) -> (String, u64) {
        (self.text, self.place.line - 1)
    }

    /// Whether the next token starts a line, after at least so many bytes.
    #[inline]
    pub(super) fn starts_line_after(&self, bytes: usize) -> bool {
        self.dropped.unwrap_or(0) + self.place.at >= bytes && self.place.at == self.place.line_start
    }

    /// At the start of a line, returns all that is unread to the input, and counts the lines before.
    pub(super) fn give_back(&mut self) -> u64 {
        self.input.give_back(self.text.split_off(self.place.at));
        self.place.line - 1
    }

    /// Goes on where the input is, which is after so many lines.
    pub(super) fn go_on_after(&mut self, lines: u64) {
        self.place.line = lines + 1;
    }

    /// Settles the numbers from here on, as [`Source::settle`] does.
    pub(super) fn settle(&mut self, decimals: Decimals, numbers: Numbers) {
        self.input.settle(decimals, numbers, &self.text[self.place.at..]);
    }

    /// The first byte of the next token, or 0 at the end.
    #[inline]
    pub(super) fn peek(&mut self) -> Result<u8, Error> {
        match self.text.as_bytes()[self.place.at..] {
            [b' ', next @ b'$'..0x80, ..] => {
                self.place.at += 1;
                Ok(next)
            }
            [next @ b'$'..0x80, ..] => Ok(next),
            _ => self.skip_blanks(),
        }
    }

    fn skip_blanks(&mut self) -> Result<u8, Error> {
        loop {
            if self.place.at == self.text.len() {
                self.input.read_lines(&mut self.text)?;
            }
            let rest = &self.text[self.place.at..];
            self.place.at += match rest.chars().next() {
                None => return Ok(0),
                Some('\n') => {
                    self.place.line += 1;
                    self.place.line_start = self.place.at + 1;
                    1
                }
                Some('#') => rest.find('\n').unwrap_or(rest.len()),
                Some(blank) if blank.is_whitespace() => blank.len_utf8(),
                Some(_) => return Ok(rest.as_bytes()[0]),
            };
        }
    }

    /// The place of the next token.
    #[inline]
    pub(super) fn place(&mut self) -> Result<Position, Error> {
        self.peek().map(|_| self.place)
    }

    /// The place of the next token, for reading on from there later.
    pub(super) fn bookmark(&mut self) -> Result<Bookmark, Error> {
        let place = self.place()?;
        Ok(Bookmark { place, before: self.count_up_to(place) })
    }

    pub(super) fn resume(&mut self, Bookmark { place, before }: Bookmark) {
        (self.place, self.counted) = (place, (place.at, before));
    }

    pub(super) fn seek(&mut self, place: Position) {
        self.place = place;
    }

    /// Lets go of the lines before this one.
    #[inline]
    pub(super) fn forget(&mut self) {
        let start = self.place.line_start;
        if start >= KEPT_BYTES
            && start >= self.text.len() / 2
            && let Some(dropped) = &mut self.dropped
        {
            *dropped += start;
            self.text.drain(..start);
            self.place = Position { at: self.place.at - start, line_start: 0, ..self.place };
            (self.token, self.counted) = (self.place, (0, 0));
        }
    }

    /// Takes the next token if it is this mark.
    #[inline]
    pub(super) fn eat(&mut self, mark: u8) -> Result<bool, Error> {
        let is_next = self.peek()? == mark;
        self.place.at += usize::from(is_next);
        Ok(is_next)
    }

    /// Takes this mark, which `expected` describes.
    #[inline]
    pub(super) fn expect(&mut self, mark: u8, expected: &str) -> Result<(), Error> {
        if self.eat(mark)? { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    /// Takes this name, which `expected` describes.
    #[inline]
    pub(super) fn expect_name(&mut self, name: &str, expected: &str) -> Result<(), Error> {
        let start = self.place()?;
        if self.name(expected)? == name {
            return Ok(());
        }
        self.seek(start);
        Err(self.unexpected(expected))
    }

    /// After an item of a list, takes the comma or the `close`, and tells whether an item follows.
    #[inline]
    pub(super) fn more(&mut self, close: u8) -> Result<bool, Error> {
        if self.eat(b',')? {
            return Ok(!self.eat(close)?);
        }
        if self.eat(close)? { Ok(false) } else { Err(self.unclosed(close)) }
    }

    #[cold]
    fn unclosed(&mut self, close: u8) -> Error {
        self.unexpected(&format!("`,` or `{}`", char::from(close)))
    }

    /// A name, or any text in quotes.
    #[inline]
    pub(super) fn name(&mut self, expected: &str) -> Result<&str, Error> {
        self.word(expected, Self::name_end)
    }

    /// A name, a number without blanks, or any text in quotes.
    #[inline]
    pub(super) fn label(&mut self, expected: &str) -> Result<&str, Error> {
        self.word(expected, Self::label_end)
    }

    /// A number, which may have spaces around its signs, as `1.5 + 2i` has.
    #[inline]
    pub(super) fn number(&mut self, expected: &str) -> Result<&str, Error> {
        self.word(expected, |cursor, start| {
            let (bytes, mut end) = (cursor.text.as_bytes(), cursor.label_end(start));
            while end > start && matches!(bytes[end], b' ' | b'\t') {
                let next = end
                    + bytes[end..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
                let is_joined = is_number_mark(bytes[end - 1]) || is_number_mark(bytes[next]);
                match cursor.label_end(next) {
                    further if is_joined && further > next => end = further,
                    _ => break,
                }
            }
            end
        })
    }

    #[inline]
    fn word(&mut self, expected: &str, end: impl Fn(&Self, usize) -> usize) -> Result<&str, Error> {
        let first = self.peek()?;
        self.token = self.place;
        let span = self.place.at..end(self, self.place.at);
        if !span.is_empty() {
            self.place.at = span.end;
            return Ok(&self.text[span]);
        }
        if first == b'"' { self.quoted() } else { Err(self.unexpected(expected)) }
    }

    fn quoted(&mut self) -> Result<&str, Error> {
        self.unquoted.clear();
        match read_quoted(&self.text[self.place.at..], &mut self.unquoted) {
            Ok(length) => self.place.at += length,
            Err(error) => return Err(self.syntax_error(error)),
        }
        Ok(&self.unquoted)
    }

    #[inline]
    fn name_end(&self, start: usize) -> usize {
        let bytes = &self.text.as_bytes()[start..];
        let plain =
            bytes.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
        if bytes.get(plain).is_none_or(u8::is_ascii) {
            return start + plain;
        }
        self.text[start..]
            .find(|c| !is_name_char(c))
            .map_or(self.text.len(), |length| start + length)
    }

    #[inline]
    fn label_end(&self, start: usize) -> usize {
        let mut end = self.name_end(start);
        while self.text.as_bytes().get(end).copied().is_some_and(is_number_mark) {
            end = self.name_end(end + 1);
        }
        end
    }

    /// Passes over a value, up to the comma or the bracket that ends it.
    pub(super) fn skip_value(&mut self) -> Result<(), Error> {
        let mut depth = 0_usize;
        loop {
            match self.peek()? {
                0 => return Err(self.unexpected("a closing bracket")),
                b',' | b')' | b']' | b'}' if depth == 0 => return Ok(()),
                b')' | b']' | b'}' => depth -= 1,
                b'(' | b'[' | b'{' => depth += 1,
                b'"' => {
                    self.quoted()?;
                    continue;
                }
                _ => {}
            }
            let next = self.text.ceil_char_boundary(self.place.at + 1);
            self.place.at = self.name_end(self.place.at).max(next);
        }
    }

    /// The line from the next token on.
    pub(super) fn rest_of_line(&mut self) -> Result<&str, Error> {
        let place = self.place()?;
        Ok(&self.text[place.at..self.line_of(place).end])
    }

    pub(super) fn skip_line(&mut self) {
        self.place.at = self.line_of(self.place).end;
    }

    fn line_of(&self, place: Position) -> Range<usize> {
        let length = self.text[place.at..].find('\n').unwrap_or(self.text.len() - place.at);
        place.line_start..place.at + length
    }

    /// The line and the column of the last token.
    #[inline]
    pub(super) fn token_position(&mut self) -> (u64, usize) {
        let Position { at, line, line_start } = self.token;
        (line, 1 + if self.is_ascii { at - line_start } else { self.count_up_to(self.token) })
    }

    /// The characters before a place in its line, counted on from the last place that was asked for.
    fn count_up_to(&mut self, Position { at, line_start, .. }: Position) -> usize {
        let is_on_the_way = (line_start..=at).contains(&self.counted.0);
        let (from, before) = if is_on_the_way { self.counted } else { (line_start, 0) };
        self.counted = (at, before + self.text[from..at].chars().count());
        self.counted.1
    }

    /// Points an error at the last token.
    #[cold]
    pub(super) fn locate(&self, error: Error) -> Error {
        self.locate_at(self.token, error)
    }

    #[cold]
    pub(super) fn locate_at(&self, mut place: Position, error: Error) -> Error {
        if place.at == self.text.len() && place.line > 1 && place.at > 0 {
            // The end of the text is shown as the end of its last line.
            let line_start = self.text[..place.at - 1].rfind('\n').map_or(0, |end| end + 1);
            place = Position { at: place.at - 1, line: place.line - 1, line_start };
        }
        error.at(place.line, &self.text[self.line_of(place)], place.at - place.line_start)
    }

    /// An error of `copar-syntax` about the text from the next token on.
    pub(super) fn syntax_error(&self, error: copar_syntax::SyntaxError) -> Error {
        let at = (self.place.at + error.place.start).min(self.line_of(self.place).end);
        self.locate_at(Position { at, ..self.place }, Error::of_syntax(error))
    }

    /// An error about the next token, whose start was peeked at.
    #[cold]
    pub(super) fn unexpected(&self, expected: &str) -> Error {
        let at = self.place.at;
        let found =
            match &self.text[at..self.label_end(at).max(self.text.ceil_char_boundary(at + 1))] {
                "" => "the end of the text".to_owned(),
                token => quote(token),
            };
        let error = Error::new(ErrorKind::Syntax, format!("expected {expected}, found {found}"));
        self.locate_at(self.place, error)
    }
}
