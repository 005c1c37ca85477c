//! How a message shows a user's text.

use std::fmt::Display;

use crate::name::BYTE_ORDER_MARK;

/// The most characters of a user's text that a message quotes.
pub const QUOTED_CHARS: usize = 60;

/// Two functors often differ only far from their start.
const FUNCTOR_CHARS: usize = 200;

/// Like [`quote`], for an expression.
pub fn quote_functor(expr: &impl Display) -> String {
    format!("`{}`", shorten(&expr.to_string(), FUNCTOR_CHARS))
}

/// A user's text in backticks, cut short and without control characters, for a message.
pub fn quote(text: &str) -> String {
    format!("`{}`", shorten(text, QUOTED_CHARS))
}

/// At most `chars` characters of `text`, fit for a terminal.
pub fn shorten(text: &str, chars: usize) -> String {
    let mut rest = text.chars();
    let mut short: String = rest.by_ref().take(chars).map(printable).collect();
    if rest.next().is_some() {
        short.push('…');
    }
    short
}

/// A character that a terminal can show in place of this one.
pub fn printable(character: char) -> char {
    match character {
        '\t' => ' ',
        _ if character.is_control() || character == BYTE_ORDER_MARK => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}
