//! What labels say. They are split first and decoded last, so an entity such as `&#44;` never splits one.

use super::tokens::Token;

const ENTITIES: [(&str, char); 7] = [
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
    ("quot", '"'),
    ("apos", '\''),
    ("nbsp", '\u{a0}'),
    ("epsilon", 'ε'),
];

/// The text of a label, with `\n` between its lines and its entities still in it.
pub(super) fn plain(label: &Token) -> String {
    let (mut text, mut characters) = (String::new(), label.text().unwrap_or_default().chars());
    let is_html = matches!(label, Token::Html(_));
    while let Some(character) = characters.next() {
        match character {
            '<' if is_html => {
                let tag: String = characters
                    .by_ref()
                    .take_while(|&c| c != '>')
                    .collect::<String>()
                    .to_ascii_lowercase();
                text.extend((tag.starts_with("br") || tag.starts_with("/tr")).then_some('\n'));
            }
            '\n' if is_html => text.push(' '),
            '\\' if !is_html => match characters.next() {
                Some('n' | 'l' | 'r') => text.push('\n'),
                Some(other) if "\\|{}<> ".contains(other) => text += &entity(other),
                other => text.extend(['\\'].into_iter().chain(other)),
            },
            _ => text.push(character),
        }
    }
    text
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

/// The parts between the commas outside brackets, if all of them pass a test; otherwise the whole.
pub(super) fn parts(line: &str, passes: impl Fn(&str) -> bool) -> Vec<&str> {
    let mut depth = 0;
    let parts = line.split(|c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        c == ',' && depth == 0
    });
    let parts: Vec<_> = parts.map(str::trim).collect();
    if parts.iter().all(|part| !part.is_empty() && passes(part)) { parts } else { vec![line] }
}

/// An input and an output. A slash between blanks goes before any other.
pub(super) fn pair(text: &str) -> Option<(&str, &str)> {
    text.split_once(" / ").filter(|(input, _)| !input.contains('/')).or(text.split_once('/'))
}

/// The output in the label of a state: `{ s0 | out }`, `s0|out`, `s0 / out`, or a second row of a table.
pub(super) fn output(label: &Token) -> Option<String> {
    let text = plain(label);
    let inner =
        text.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(&text);
    let second_row = inner.trim().split_once('\n').filter(|_| matches!(label, Token::Html(_)));
    Some(decoded(inner.split_once('|').or(pair(inner)).or(second_row)?.1))
}

/// Without blanks around it.
pub(super) fn decoded(text: &str) -> String {
    let mut parts = text.trim().split('&');
    let mut decoded = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let character = |name: &str| match name.strip_prefix('#') {
            Some(number) => char::from_u32(
                number
                    .strip_prefix('x')
                    .map_or(number.parse().ok(), |hex| u32::from_str_radix(hex, 16).ok())?,
            ),
            None => ENTITIES.iter().find(|entity| entity.0 == name).map(|entity| entity.1),
        };
        let (first, rest) = part
            .split_once(';')
            .and_then(|(name, rest)| Some((character(name)?, rest)))
            .unwrap_or(('&', part));
        decoded.push(first);
        decoded += rest;
    }
    decoded
}

fn entity(character: char) -> String {
    format!("&#{};", u32::from(character))
}

/// Text for a label in quotes, in which none of the `special` characters splits it.
pub(super) fn encoded(text: &str, special: &str) -> String {
    let has_entity = decoded(text) != text.trim();
    let commas_split = parts(text, |_| true).len() > 1
        || text.matches(['(', '[', '{']).count() != text.matches([')', ']', '}']).count();
    let encode = |(at, c): (usize, char)| {
        let is_outer_blank = c.is_whitespace() && (at == 0 || at + c.len_utf8() == text.len());
        let is_special = special.contains(c) || c == '&' && has_entity || c == ',' && commas_split;
        if is_special || is_outer_blank || c.is_control() || "\"\\".contains(c) {
            entity(c)
        } else {
            c.into()
        }
    };
    text.char_indices().map(encode).collect()
}
