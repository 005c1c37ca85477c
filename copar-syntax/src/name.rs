//! How a name is written, bare or in quotes. The text format shares this rule.

use std::fmt;

use crate::SyntaxError;

/// It is invisible, and readers drop it at the start of a file.
pub(crate) const BYTE_ORDER_MARK: char = '\u{feff}';

/// Whether `c` may be part of a name without quotes.
#[inline]
pub fn is_name_char(c: char) -> bool {
    if c.is_ascii() {
        c.is_ascii_alphanumeric() || c == '_'
    } else {
        !(c.is_whitespace() || c.is_control() || matches!(c, '×' | BYTE_ORDER_MARK))
    }
}

/// Writes a name, in quotes unless it can do without.
///
/// # Errors
///
/// Only those of `out`.
pub fn write_name(out: &mut impl fmt::Write, name: &str) -> fmt::Result {
    if !name.is_empty() && name.chars().all(is_name_char) {
        out.write_str(name)
    } else {
        write_quoted(out, name)
    }
}

/// Appends what [`write_name`] writes.
#[inline]
pub fn push_name(out: &mut String, name: &str) {
    write_name(out, name).expect("a `String` takes any text");
}

/// What [`write_name`] writes.
pub fn spell_name(name: &str) -> String {
    let mut spelled = String::new();
    push_name(&mut spelled, name);
    spelled
}

pub(crate) fn write_quoted(out: &mut impl fmt::Write, name: &str) -> fmt::Result {
    out.write_char('"')?;
    for c in name.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => write!(out, "{}", c.escape_default())?,
            // The two by number are the line and paragraph separators.
            _ if c.is_control() || matches!(c, BYTE_ORDER_MARK | '\u{2028}' | '\u{2029}') => {
                write!(out, "{}", c.escape_unicode())?;
            }
            _ => out.write_char(c)?,
        }
    }
    out.write_char('"')
}

/// Appends the quoted name at the start of `text` to `out`, and returns the bytes it took up.
///
/// # Errors
///
/// If an escape is unknown, or the line ends before the closing quote. Places count from the start
/// of `text`.
pub fn read_quoted(text: &str, out: &mut String) -> Result<usize, SyntaxError> {
    if !text.starts_with('"') {
        return Err(SyntaxError::new(0..0, "expected `\"`"));
    }
    let mut at = 1;
    loop {
        let rest = &text[at..];
        let plain = rest.find(['"', '\\', '\n', '\r']).unwrap_or(rest.len());
        out.push_str(&rest[..plain]);
        at += plain;
        match text.as_bytes().get(at) {
            Some(b'"') => return Ok(at + 1),
            Some(b'\\') => {
                let (c, length) = unescape(&text[at + 1..]).ok_or_else(|| {
                    let known = r#"expected one of the escapes \" \\ \n \r \t \u{hex}"#;
                    SyntaxError::new(at..at + 1, known)
                })?;
                out.push(c);
                at += 1 + length;
            }
            _ => return Err(SyntaxError::new(0..at, "expected a closing `\"` on this line")),
        }
    }
}

/// The character that follows a backslash, and the length of its spelling.
fn unescape(text: &str) -> Option<(char, usize)> {
    match text.as_bytes() {
        [c @ (b'"' | b'\\'), ..] => Some((char::from(*c), 1)),
        [b'n', ..] => Some(('\n', 1)),
        [b'r', ..] => Some(('\r', 1)),
        [b't', ..] => Some(('\t', 1)),
        [b'u', b'{', rest @ ..] => {
            let digits = rest.iter().take(6).take_while(|b| b.is_ascii_hexdigit()).count();
            let code = u32::from_str_radix(&text[2..2 + digits], 16).ok()?;
            (rest.get(digits) == Some(&b'}')).then_some((char::from_u32(code)?, digits + 3))
        }
        _ => None,
    }
}
