//! The parser's position in the tokens, and the mistakes that it has found.

use std::ops::Range;

use crate::{Name, SyntaxError, Token, TokenKind};

/// More mistakes than this help nobody.
const MAX_REPORTS: usize = 20;

pub(super) struct Cursor<'a> {
    tokens: &'a [Token],
    at: usize,
    /// Mistakes after which the rest can still be read.
    pub reports: Vec<SyntaxError>,
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [Token]) -> Self {
        Self { tokens, at: 0, reports: Vec::new() }
    }

    pub fn peek(&self, ahead: usize) -> &'a TokenKind {
        self.tokens.get(self.at + ahead).map_or(&TokenKind::End, |token| &token.kind)
    }

    pub fn place(&self) -> Range<usize> {
        self.tokens.get(self.at).or(self.tokens.last()).map_or(0..0, |token| token.place.clone())
    }

    pub fn advance(&mut self) {
        self.at += 1;
    }

    pub fn eat(&mut self, wanted: impl Fn(&TokenKind) -> bool) -> bool {
        let found = wanted(self.peek(0));
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, punct: char, what: &str) -> Result<(), SyntaxError> {
        if self.eat(|kind| kind.is(punct)) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Takes any word as a name, keywords and numerals included.
    pub fn name(&mut self, what: &str) -> Result<Name, SyntaxError> {
        let (TokenKind::Word(text) | TokenKind::Name(text)) = self.peek(0) else {
            return Err(self.expected(what));
        };
        let name = Name { text: text.clone(), place: self.place() };
        self.advance();
        Ok(name)
    }

    pub fn expected(&self, what: &str) -> SyntaxError {
        match self.peek(0) {
            TokenKind::Invalid(error) => (**error).clone(),
            found => {
                let message = format!("expected {what}, found {}", found.describe());
                SyntaxError::new(self.place(), message)
            }
        }
    }

    pub fn report(&mut self, place: Range<usize>, message: impl Into<String>) {
        if self.reports.len() < MAX_REPORTS {
            self.reports.push(SyntaxError::new(place, message));
        }
    }
}
