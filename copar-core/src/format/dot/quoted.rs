//! Users' text as a string of the DOT language.

use std::fmt::{self, Write};

/// Graphviz refuses very long strings and very wide labels, so longer lines are broken.
const LINE_CHARS: usize = 200;

/// Shows as the text itself, whatever escapes, entities or markup that holds.
pub(super) struct Quoted<'a>(pub(super) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for (index, character) in self.0.chars().enumerate() {
            if index > 0 && index % LINE_CHARS == 0 {
                f.write_str(r#"\n" + ""#)?;
            }
            match character {
                '"' | '\\' | '\n' => write!(f, "{}", character.escape_default())?,
                '&' => f.write_str("&amp;")?,
                // SVG cannot hold these, so their escapes are shown.
                _ if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => {
                    write!(f, "\\{}", character.escape_default())?;
                }
                _ => f.write_char(character)?,
            }
        }
        f.write_char('"')
    }
}
