//! The tokens of a line.

use std::borrow::Cow;

use copar_core::ErrorKind;
use copar_core::format::__kit::Line;

use crate::failure::Result;

pub(super) const OPERATORS: &[u8] = b"()&|!";

pub(super) struct Token<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) is_quoted: bool,
    pub(super) position: usize,
}

impl Token<'_> {
    pub(super) fn is(&self, word: &str) -> bool {
        !self.is_quoted && self.text == word
    }

    pub(super) fn is_operator(&self) -> bool {
        !self.is_quoted && matches!(self.text.as_bytes(), [byte] if OPERATORS.contains(byte))
    }
}

/// Appends the tokens before any comment. Tells whether a `\` joins the next line to this one.
pub(super) fn split<'a>(line: &mut Line<'a>, tokens: &mut Vec<Token<'a>>) -> Result<bool> {
    while let Some(first) = line.peek().filter(|&byte| byte != b'#') {
        let position = line.position();
        let text = match first {
            b'\\' if line.rest().len() == 1 => return Ok(true),
            b'"' => quoted(line)?.into(),
            _ if OPERATORS.contains(&first) => line.take(1).into(),
            _ => {
                let rest = line.rest().strip_suffix('\\').unwrap_or(line.rest());
                let ends = |byte: u8| {
                    byte.is_ascii_whitespace() || byte == b'#' || OPERATORS.contains(&byte)
                };
                line.take(rest.bytes().position(ends).unwrap_or(rest.len())).into()
            }
        };
        tokens.push(Token { text, is_quoted: first == b'"', position });
    }
    Ok(false)
}

fn quoted(line: &mut Line<'_>) -> Result<String> {
    let (mut text, mut characters) = (String::new(), line.rest().char_indices().skip(1).peekable());
    while let Some((at, character)) = characters.next() {
        match character {
            '"' => {
                line.take(at + 1);
                return Ok(text);
            }
            '\\' => text.push(
                characters.next_if(|(_, next)| matches!(next, '"' | '\\')).map_or('\\', |it| it.1),
            ),
            _ => text.push(character),
        }
    }
    Err(line.error(ErrorKind::Syntax, "expected a closing `\"` on this line"))
}
