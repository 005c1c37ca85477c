//! What can be told of one line without the definition around it.

use copar_syntax::{Expr, Monoid, Number, Operator, is_name_char, read_quoted};

use crate::format::source::Numbers;

/// Whether a number may have this character besides those of a name.
pub(super) fn is_number_mark(byte: u8) -> bool {
    matches!(byte, b'.' | b'+' | b'-' | b'/')
}

/// Whether a name or a number may have this character.
pub(super) fn is_label_char(c: char) -> bool {
    is_name_char(c) || u8::try_from(c).is_ok_and(is_number_mark)
}

/// Whether a line that starts so has reached a comment.
pub(in crate::format) fn is_comment(start: &[u8]) -> bool {
    str::from_utf8(start).is_ok_and(|start| words(start, &mut |_, _| {}))
}

/// How to find the rational numbers among the values of a functor.
pub(super) fn numbers_of(functor: &Expr) -> Numbers {
    let is_rational = |number: &Number| matches!(number, Number::Q | Number::R | Number::C);
    let is_constant = |part: &Expr| matches!(part, Expr::Number(number) if is_rational(number));
    let has_weights = |part: &Expr| match part {
        Expr::Apply(Operator::Weighted(monoid), _) => matches!(
            monoid,
            Monoid::Sum(number) | Monoid::Max(number) | Monoid::Min(number) if is_rational(number)
        ),
        part => matches!(part, Expr::Apply(Operator::Distribution, _)),
    };
    if any_part(functor, &is_constant) {
        |line, visit| _ = words(line, &mut |word, _| real_parts(word, visit))
    } else if any_part(functor, &has_weights) {
        weights
    } else {
        |line, visit| {
            if line.contains("@initial") {
                weights(line, visit);
            }
        }
    }
}

fn any_part(expr: &Expr, test: &dyn Fn(&Expr) -> bool) -> bool {
    let any = |parts: &[Expr]| parts.iter().any(|part| any_part(part, test));
    test(expr)
        || match expr {
            Expr::Product(parts) | Expr::Sum(parts) => any(parts),
            Expr::Signature(symbols) => symbols.iter().any(|symbol| any(&symbol.arguments)),
            Expr::Power(inner, _) | Expr::Apply(_, inner) => any_part(inner, test),
            _ => false,
        }
}

fn weights(line: &str, visit: &mut dyn FnMut(&str)) {
    words(line, &mut |word, may_be_weight| {
        if may_be_weight {
            real_parts(word, visit);
        }
    });
}

/// Takes a number such as `1e-3+2i` apart.
fn real_parts(word: &str, visit: &mut dyn FnMut(&str)) {
    let (word, mut start) = (word.strip_suffix('i').unwrap_or(word), 0);
    for (at, _) in word.match_indices(['+', '-']) {
        if !word[..at].ends_with(['e', 'E']) {
            visit(&word[start..at]);
            start = at + 1;
        }
    }
    visit(&word[start..]);
}

/// Visits each word, and tells it whether it stands where a weight could. A word in quotes is
/// visited only there. Returns whether the line ends in a comment.
fn words(mut rest: &str, visit: &mut dyn FnMut(&str, bool)) -> bool {
    let mut may_be_weight = true;
    while let Some(next) = rest.chars().next() {
        let mut length = next.len_utf8();
        match next {
            '#' => return true,
            '"' => {
                let mut text = String::new();
                length = read_quoted(rest, &mut text).unwrap_or(rest.len());
                if may_be_weight && !rest[length..].trim_start().starts_with(':') {
                    visit(&text, true);
                }
            }
            _ if is_label_char(next) => {
                length = rest.find(|c| !is_label_char(c)).unwrap_or(rest.len());
                visit(&rest[..length], may_be_weight);
            }
            _ if next.is_whitespace() => {}
            _ => may_be_weight = next == ':',
        }
        rest = &rest[length..];
    }
    false
}

/// Whether a line starts with a name and a colon.
pub(super) fn is_definition(line: &str) -> bool {
    let rest = match read_quoted(line, &mut String::new()) {
        Ok(length) => &line[length..],
        Err(_) => line.trim_start_matches(is_name_char),
    };
    rest.trim_start().starts_with(':')
}

/// Whether a line starts a definition, and is not inside a value, given the line before it.
///
/// Inside a value, no name follows a closing bracket, and no key follows a word after a colon.
pub(in crate::format) fn starts_definition(before: &str, line: &str) -> bool {
    let (mut rest, mut mark, mut has_word) = (before, ' ', false);
    while let Some(next) = rest.chars().next().filter(|&next| next != '#') {
        let is_mark = "()[]{},:".contains(next);
        (mark, has_word) =
            if is_mark { (next, false) } else { (mark, has_word || !next.is_whitespace()) };
        let quoted =
            (next == '"').then(|| read_quoted(rest, &mut String::new()).unwrap_or(rest.len()));
        rest = &rest[quoted.unwrap_or(next.len_utf8())..];
    }
    let line = line.trim_start();
    (")]}".contains(mark) && !has_word || mark == ':' && has_word)
        && !line.starts_with(':')
        && is_definition(line)
}

/// The last line that starts a definition.
pub(super) fn cut(lines: &str) -> Option<usize> {
    let (mut all, mut start) = (lines.rsplit_terminator('\n').peekable(), lines.len());
    while let (Some(line), Some(before)) = (all.next(), all.peek()) {
        start -= line.len() + 1;
        if starts_definition(before, line) {
            return Some(start);
        }
    }
    None
}
