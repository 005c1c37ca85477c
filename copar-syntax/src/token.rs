//! What the tokenizers hand to the parser.

use std::ops::Range;

use crate::SyntaxError;
use crate::error::excerpt;

/// A token and where it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// What was written.
    pub kind: TokenKind,
    /// Where, in units that the tokenizer chooses.
    pub place: Range<usize>,
}

/// What a token is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A bare word: a keyword such as `P` or `x`, a numeral, or a name.
    Word(String),
    /// A name whatever its text: in quotes, or a Rust type with a path or arguments.
    Name(String),
    /// Any other character.
    Punct(char),
    /// Something that is no token. The parser reports it if it gets this far.
    Invalid(Box<SyntaxError>),
    /// The end of the expression.
    End,
}

impl TokenKind {
    pub(crate) fn word(&self) -> Option<&str> {
        if let Self::Word(word) = self { Some(word) } else { None }
    }

    pub(crate) fn is(&self, punct: char) -> bool {
        *self == Self::Punct(punct)
    }

    pub(crate) fn is_times(&self) -> bool {
        self.is('×') || self.is('*') || self.word() == Some("x")
    }

    pub(crate) fn starts_operand(&self) -> bool {
        matches!(self, Self::Word(_) | Self::Name(_) | Self::Punct('(' | '{')) && !self.is_times()
    }

    pub(crate) fn describe(&self) -> String {
        match self {
            Self::Word(text) | Self::Name(text) => excerpt(text),
            Self::Punct(c) => excerpt(&c.to_string()),
            Self::Invalid(_) | Self::End => "the end of the expression".into(),
        }
    }
}

pub(crate) fn is_numeral(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|b| b.is_ascii_digit())
}
