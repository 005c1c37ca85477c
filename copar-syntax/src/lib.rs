//! The one grammar of functor expressions, for `functor!` and for files.
//!
//! This crate serves `copar-core` and `copar-macros`, which pin its exact version. It promises no
//! stable API of its own.

mod error;
mod expr;
mod limits;
mod message;
mod name;
mod parser;
mod print;
mod token;
mod tokenizer;

pub use error::SyntaxError;
pub use expr::{Exponent, Expr, Monoid, Name, Number, Operator, Symbol};
pub use limits::{MAX_DEPTH, MAX_EXPONENT, MAX_PARTS, MAX_TOKENS};
pub use message::{QUOTED_CHARS, printable, quote, quote_functor, shorten};
pub use name::{is_name_char, push_name, read_quoted, spell_name, write_name};
pub use parser::parse_tokens;
pub use token::{Token, TokenKind};
pub use tokenizer::tokenize;

/// Reads an expression from text, in which `#` starts a comment. Places are in bytes.
///
/// # Errors
///
/// The first mistake in the text, or the first limit that it passes.
pub fn parse(text: &str) -> Result<Expr, SyntaxError> {
    parse_tokens(&tokenize(text)).map_err(|mut errors| errors.swap_remove(0))
}
