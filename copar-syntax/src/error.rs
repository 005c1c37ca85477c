//! What can be wrong with an expression.

use std::fmt;
use std::ops::Range;

/// A mistake in an expression, or a limit that it passes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// Where it is, in the tokenizer's units: bytes, for text.
    pub place: Range<usize>,
    /// What is wrong, and what was expected.
    pub message: String,
    limit: bool,
}

impl SyntaxError {
    /// A mistake at `place`.
    pub fn new(place: Range<usize>, message: impl Into<String>) -> Self {
        Self { place, message: message.into(), limit: false }
    }

    pub(crate) fn limit(place: Range<usize>, message: String) -> Self {
        Self { place, message, limit: true }
    }

    /// Whether the expression is too large, rather than wrong.
    pub fn is_limit(&self) -> bool {
        self.limit
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for SyntaxError {}

/// The user's text in backticks, kept short and on one line.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown = String::new();
    for c in text.chars().take(LONGEST) {
        if c.is_control() { shown.extend(c.escape_debug()) } else { shown.push(c) }
    }
    let cut = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{shown}{cut}`")
}
