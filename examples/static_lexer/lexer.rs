//! Splits its argument into tokens, by the table that `build.rs` has written.

#[cfg(test)]
mod tokens;

include!(concat!(env!("OUT_DIR"), "/table.rs"));

/// The name and the text of the token that a text starts with.
fn first_token(text: &str) -> Option<(&'static str, &str)> {
    let (letters, name) = table::longest_match(text.chars())?;
    Some((name, &text[..text.chars().take(letters).map(char::len_utf8).sum()]))
}

fn main() {
    let input = std::env::args()
        .nth(1)
        .unwrap_or(r#"let größe = 2.5; if iffy >= 1 { "\"" } // end"#.into());
    let mut rest = &input[..];
    while let Some((name, text)) = first_token(rest) {
        println!("{name:8}{text:?}");
        rest = &rest[text.len()..];
    }
    if !rest.is_empty() {
        println!("no token starts {rest:?}");
    }
}

#[test]
fn agrees_with_regex_automata() {
    use regex_automata::nfa::thompson::pikevm::PikeVM;

    let whole = tokens::TOKENS
        .map(|(name, pattern)| (name, PikeVM::new(&format!("^(?:{pattern})$")).unwrap()));
    let mut whole = whole.map(|(name, regex)| (name, regex.create_cache(), regex));
    let pieces = [
        "if",
        "e",
        "lse",
        "_",
        "é",
        "漢",
        "٣",
        "7",
        ".",
        "\"",
        "\\",
        "/",
        "=",
        " ",
        "\n",
        "\u{10ffff}",
    ];
    for number in 0..pieces.len().pow(4) / 7 {
        let text: String = (0..4)
            .map(|digit| pieces[7 * number / pieces.len().pow(digit) % pieces.len()])
            .collect();
        let mut prefixes = (0..=text.len()).rev().filter_map(|end| text.get(..end));
        let expected = prefixes.find_map(|prefix| {
            whole.iter_mut().find_map(|(name, cache, regex)| {
                regex.is_match(cache, prefix).then_some((*name, prefix))
            })
        });
        assert_eq!(first_token(&text), expected, "{text:?}");
    }
}
