//! Cuts text into tokens, also where it is written without spaces, as in `6xP(Nx(DX))`.

use crate::token::is_numeral;
use crate::{MAX_TOKENS, SyntaxError, Token, TokenKind, is_name_char, read_quoted};

/// The tokens of `text`, with places in bytes. The last is `End` or `Invalid`.
pub fn tokenize(text: &str) -> Vec<Token> {
    let mut tokenizer = Tokenizer { text, at: 0, open: Vec::new(), tokens: Vec::new() };
    let last = match tokenizer.run() {
        Ok(()) => {
            let end = tokenizer.tokens.last().map_or(0, |token| token.place.end);
            Token { kind: TokenKind::End, place: end..end }
        }
        Err(error) => Token { place: error.place.clone(), kind: TokenKind::Invalid(error.into()) },
    };
    tokenizer.tokens.push(last);
    tokenizer.tokens
}

struct Tokenizer<'a> {
    text: &'a str,
    at: usize,
    /// The brackets that are not closed yet. Directly inside braces, every word is a name.
    open: Vec<char>,
    tokens: Vec<Token>,
}

impl<'a> Tokenizer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn run(&mut self) -> Result<(), SyntaxError> {
        while let Some(c) = self.rest().chars().next() {
            match c {
                '#' => self.at += length_while(self.rest(), |c| c != '\n'),
                _ if c.is_whitespace() => self.at += c.len_utf8(),
                '"' => self.quoted()?,
                _ if is_name_char(c) && self.open.last() == Some(&'{') => {
                    self.word(length_while(self.rest(), is_name_char))?;
                }
                _ if is_name_char(c) || self.rest().starts_with("::") => self.words(c)?,
                _ => self.punct(c)?,
            }
        }
        Ok(())
    }

    fn push(&mut self, kind: TokenKind, length: usize) -> Result<(), SyntaxError> {
        let place = self.at..self.at + length;
        if self.tokens.len() == MAX_TOKENS {
            let message = format!("the expression is longer than the limit of {MAX_TOKENS} tokens");
            return Err(SyntaxError::limit(place, message));
        }
        self.at = place.end;
        self.tokens.push(Token { kind, place });
        Ok(())
    }

    fn word(&mut self, length: usize) -> Result<(), SyntaxError> {
        self.push(TokenKind::Word(self.rest()[..length].into()), length)
    }

    fn punct(&mut self, c: char) -> Result<(), SyntaxError> {
        match c {
            '(' | '{' => self.open.push(c),
            ')' | '}' => drop(self.open.pop()),
            _ => {}
        }
        self.push(TokenKind::Punct(c), c.len_utf8())
    }

    fn quoted(&mut self) -> Result<(), SyntaxError> {
        let mut name = String::new();
        let length = read_quoted(self.rest(), &mut name).map_err(|mut error| {
            error.place = error.place.start + self.at..error.place.end + self.at;
            error
        })?;
        self.push(TokenKind::Name(name), length)
    }

    /// Reads one word or Rust type, or several words that were written as one.
    fn words(&mut self, first: char) -> Result<(), SyntaxError> {
        let rest = self.rest();
        if let Some(letter) = plain_letter(first) {
            return self.push(TokenKind::Word(letter.into()), first.len_utf8());
        }
        if first.is_ascii_digit() {
            return self.word(length_while(rest, |c| c.is_ascii_digit()));
        }
        if first == 'x' && self.follows_operand() {
            return self.word(1);
        }
        let (word, after) = rest.split_at(length_while(rest, is_word_char));
        if after.starts_with("::") || after.trim_start().starts_with('<') {
            let length = self.type_length()?;
            return self.push(TokenKind::Name(rest[..length].into()), length);
        }
        if !is_run_together(word, after.trim_start()) {
            return self.word(word.len());
        }
        let end = self.at + word.len();
        while self.at < end {
            let digits = length_while(self.rest(), |c| c.is_ascii_digit());
            self.word(if self.rest().starts_with("Seq") { 3 } else { digits.max(1) })?;
        }
        Ok(())
    }

    fn follows_operand(&self) -> bool {
        self.tokens.last().is_some_and(|token| match &token.kind {
            TokenKind::Word(word) => !matches!(word.as_str(), "P" | "B" | "D" | "Seq" | "x"),
            TokenKind::Punct(c) => matches!(c, ')' | '}'),
            _ => true,
        })
    }

    /// The length of a path with generic arguments, such as `my::Pair<u8, Vec<u8>>`.
    fn type_length(&self) -> Result<usize, SyntaxError> {
        let mut rest = self.rest();
        loop {
            rest = &rest[length_while(rest, is_name_char)..];
            if rest.trim_start().starts_with('<') {
                rest = after_arguments(rest.trim_start()).ok_or_else(|| {
                    let start = self.text.len() - rest.trim_start().len();
                    SyntaxError::new(start..start + 1, "expected a `>` to close this `<`")
                })?;
            }
            match rest.strip_prefix("::") {
                Some(next) => rest = next,
                None => return Ok(self.rest().len() - rest.len()),
            }
        }
    }
}

/// What follows the `<…>` at the start of `text`.
fn after_arguments(text: &str) -> Option<&str> {
    let mut depth = 0_usize;
    for (at, c) in text.char_indices() {
        match c {
            '<' => depth += 1,
            '>' if !text[..at].ends_with('-') => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(&text[at + 1..]);
        }
    }
    None
}

fn length_while(text: &str, keep: impl Fn(char) -> bool) -> usize {
    text.find(|c| !keep(c)).unwrap_or(text.len())
}

fn is_word_char(c: char) -> bool {
    is_name_char(c) && plain_letter(c).is_none()
}

fn plain_letter(c: char) -> Option<&'static str> {
    Some(match c {
        'ℕ' => "N",
        'ℤ' => "Z",
        'ℚ' => "Q",
        'ℝ' => "R",
        'ℂ' => "C",
        '𝒫' => "P",
        'ℬ' => "B",
        '𝒟' => "D",
        _ => return None,
    })
}

/// Whether all of `word`, which `after` follows, is one-letter factors joined by `x`, with `P`, `B`
/// and `D` applied to `X` or to what follows. So `NxDX` is, and `Box`, `PC` and `Rx` are names.
fn is_run_together(word: &str, after: &str) -> bool {
    let operand_follows = after.starts_with(|c| matches!(c, '(' | '{' | '"') || is_name_char(c))
        && &after[..length_while(after, is_word_char)] != "x";
    let is_factor = |factor: &str| {
        is_numeral(factor)
            || matches!(factor.as_bytes(), [b'A'..=b'Z'])
            || without_operators(factor) == "X"
    };
    let mut factors = word.rsplit('x');
    let last = factors.next().unwrap_or(word);
    let last_is_open = match without_operators(last) {
        "" | "Seq" => operand_follows,
        "N" | "Z" | "Q" | "R" | "C" => after.strip_prefix('^').is_some_and(starts_with_states),
        _ => false,
    };
    (last_is_open || is_factor(last)) && factors.all(is_factor)
}

fn without_operators(factor: &str) -> &str {
    factor.trim_start_matches(['P', 'B', 'D'])
}

fn starts_with_states(text: &str) -> bool {
    let text = without_operators(text.trim_start());
    text.starts_with('(') || &text[..length_while(text, is_word_char)] == "X"
}
