//! The symbols and the weight of an arc as one label, and back: `a`, `a:b` or `a:b/0.5`.

use copar_core::format::__kit::{self as kit, Decimals};

use crate::failure::Result;
use crate::formats::acceptors::EPSILON;

/// What the tools call ε.
pub(super) const EPSILONS: [&str; 4] = ["<eps>", "@0@", "@_EPSILON_SYMBOL_@", "<epsilon>"];

/// Before a symbol, it says that what follows is meant as it stands.
const LITERAL: &str = "@_LITERAL_@";

/// HFST's ways to write blanks.
const BLANKS: [(&str, &str); 2] = [(" ", "@_SPACE_@"), ("\t", "@_TAB_@")];

#[derive(Default, PartialEq)]
pub(super) struct Arc {
    pub(super) symbols: [String; 2],
    pub(super) weight: Option<String>,
}

impl Arc {
    pub(super) fn label(&self) -> String {
        let [input, output] = &self.symbols;
        // A symbol that looks like a pair is written as one, so that no two arcs share a label.
        if input == output && self.weight.is_none() && Self::of_pair(input).is_none() {
            return input.clone();
        }
        let escaped =
            |text: &String| text.replace('\\', "\\\\").replace(':', "\\:").replace('/', "\\/");
        let weight = self.weight.as_ref().map(|weight| format!("/{weight}"));
        format!("{}:{}{}", escaped(input), escaped(output), weight.unwrap_or_default())
    }

    pub(super) fn of_label(label: &str) -> Self {
        Self::of_pair(label)
            .unwrap_or_else(|| Self { symbols: [label, label].map(String::from), weight: None })
    }

    /// It recurs on a text of at most half the length.
    fn of_pair(label: &str) -> Option<Self> {
        let (mut arc, mut side, mut characters) = (Self::default(), 0, label.chars());
        while let Some(character) = characters.next() {
            match (character, side) {
                (':', 0) => side = 1,
                ('/', 1) => {
                    let text = characters.by_ref().collect::<String>();
                    arc.weight =
                        Some(weight(&text).ok().flatten().filter(|weight| *weight == text)?);
                }
                ('\\', _) => arc.symbols[side].push(characters.next()?),
                _ => arc.symbols[side].push(character),
            }
        }
        let has_symbols = arc.symbols.iter().all(|symbol| !symbol.is_empty());
        (has_symbols && arc.label() == label).then_some(arc)
    }
}

/// One spelling for each weight. `None` is 0, which in the tropical semiring is no weight.
pub(super) fn weight(text: &str) -> Result<Option<String>> {
    if text.parse::<f64>().is_ok_and(f64::is_infinite) && text.ends_with(['f', 'y', 'F', 'Y']) {
        return Ok(Some(if text.starts_with('-') { "-Infinity" } else { "Infinity" }.into()));
    }
    let number = kit::number(text, Decimals::LITERAL)?;
    Ok((!number.is_zero()).then(|| kit::literal(&number).unwrap_or(text.into())))
}

/// What a symbol in a file stands for.
pub(super) fn unescape(symbol: &str) -> String {
    match symbol.strip_prefix(LITERAL) {
        None if EPSILONS.contains(&symbol) => EPSILON.into(),
        literal => {
            BLANKS.iter().fold(literal.unwrap_or(symbol).into(), |text: String, (blank, name)| {
                text.replace(name, blank)
            })
        }
    }
}

/// `None` if no symbol stands for this text. If all symbols are numbers, 0 is ε.
pub(super) fn escape(text: &str, are_numbers: bool) -> Option<String> {
    let symbol =
        BLANKS.iter().fold(text.to_owned(), |text, (blank, name)| text.replace(blank, name));
    let symbol = match text {
        EPSILON => if are_numbers { "0" } else { EPSILONS[0] }.into(),
        _ if text == "0" || text.is_empty() || unescape(&symbol) != text => {
            [LITERAL, &symbol].concat()
        }
        _ => symbol,
    };
    let is_word = !symbol.contains(|c: char| c.is_ascii_whitespace() || c == '\0');
    (is_word && (text == EPSILON || unescape(&symbol) == text)).then_some(symbol)
}

pub(super) fn is_number(symbol: &str) -> bool {
    symbol.parse::<i32>().is_ok_and(|number| number >= 0 && number.to_string() == symbol)
}
