//! The tokens of the DOT language.

use copar_core::format::__kit as kit;
use copar_core::{Error, ErrorKind};

use crate::failure::Result;

#[derive(Clone, PartialEq)]
pub(super) enum Token {
    Bare(String),
    /// With its escapes, but for `\"` and joined lines.
    Quoted(String),
    Html(String),
    Sign(&'static str),
    End,
}

impl Token {
    /// Keywords are in any case.
    pub(super) fn is(&self, keyword: &str) -> bool {
        matches!(self, Self::Bare(word) if word.eq_ignore_ascii_case(keyword))
    }

    pub(super) fn text(&self) -> Option<&str> {
        if let Self::Bare(text) | Self::Quoted(text) | Self::Html(text) = self {
            Some(text)
        } else {
            None
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    text: &'a str,
    at: usize,
    /// Where the last token starts.
    pub(super) start: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: 0, start: 0 }
    }

    pub(super) fn error(&self, kind: ErrorKind, message: impl Into<String>) -> Error {
        kit::at_offset(
            kit::error(kind, message),
            self.text,
            self.start.min(self.text.trim_end().len()),
        )
    }

    /// The error for the last token.
    pub(super) fn expected(&self, what: &str) -> Error {
        let found = match &self.text[self.start..self.at] {
            "" => "the end of the file".into(),
            found => copar_syntax::quote(found),
        };
        self.error(ErrorKind::Syntax, format!("expected {what}, found {found}"))
    }

    fn skip_blanks(&mut self) -> Result {
        loop {
            let rest = self.text[self.at..].trim_start();
            (self.at, self.start) = (self.text.len() - rest.len(), self.text.len() - rest.len());
            self.at += if rest.starts_with("//") || rest.starts_with('#') {
                rest.find('\n').unwrap_or(rest.len())
            } else if let Some(comment) = rest.strip_prefix("/*") {
                4 + comment
                    .find("*/")
                    .ok_or_else(|| self.error(ErrorKind::Syntax, "this comment has no end"))?
            } else {
                return Ok(());
            };
        }
    }

    /// Passes a sign if it comes next.
    pub(super) fn eat(&mut self, sign: &str) -> Result<bool> {
        self.skip_blanks()?;
        let is_next = self.text[self.at..].starts_with(sign);
        self.at += if is_next { sign.len() } else { 0 };
        Ok(is_next)
    }

    pub(super) fn next(&mut self) -> Result<Token> {
        self.skip_blanks()?;
        let rest = &self.text[self.at..];
        if let Some(sign) = ["->", "--", "{", "}", "[", "]", ";", ",", "=", ":"]
            .into_iter()
            .find(|it| rest.starts_with(it))
        {
            self.at += sign.len();
            return Ok(Token::Sign(sign));
        }
        match rest.chars().next() {
            None => Ok(Token::End),
            Some('"') => self.quoted(),
            Some('<') => self.html(),
            Some(first) => {
                let is_part = |c: char| {
                    c.is_ascii_alphanumeric()
                        || "_.".contains(c)
                        || !c.is_ascii() && !c.is_whitespace()
                };
                let length = first.len_utf8()
                    + rest[first.len_utf8()..]
                        .find(|c| !is_part(c))
                        .unwrap_or(rest.len() - first.len_utf8());
                self.at += length;
                if is_part(first) || first == '-' {
                    Ok(Token::Bare(rest[..length].into()))
                } else {
                    Err(self.expected("a name or a sign"))
                }
            }
        }
    }

    fn quoted(&mut self) -> Result<Token> {
        let (start, mut text) = (self.start, String::new());
        loop {
            let mut characters = self.text[self.at + 1..].chars();
            loop {
                match characters
                    .next()
                    .ok_or_else(|| self.error(ErrorKind::Syntax, "this text has no closing `\"`"))?
                {
                    '"' => break,
                    '\\' => match characters.next() {
                        Some('"') => text.push('"'),
                        Some('\n') | None => {}
                        Some(other) => text.extend(['\\', other]),
                    },
                    other => text.push(other),
                }
            }
            self.at = self.text.len() - characters.as_str().len();
            let mut ahead = *self;
            if !(ahead.eat("+")? && ahead.eat("\"")?) {
                self.start = start;
                return Ok(Token::Quoted(text));
            }
            self.at = ahead.at - 1;
        }
    }

    fn html(&mut self) -> Result<Token> {
        let (rest, mut depth) = (&self.text[self.at..], 0);
        let end = rest.find(|c| {
            depth += isize::from(c == '<') - isize::from(c == '>');
            depth == 0
        });
        let end =
            end.ok_or_else(|| self.error(ErrorKind::Syntax, "this HTML label has no closing `>`"))?;
        self.at += end + 1;
        Ok(Token::Html(rest[1..end].into()))
    }
}
