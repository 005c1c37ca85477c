//! How labels and weights are spelled, in both directions.

use copar_syntax::{Expr, Monoid, Number, Operator, spell_name};

use super::cursor::Cursor;
use super::lexical::is_label_char;
use crate::column::Intern;
use crate::error::quote;
use crate::format::lines::Memo;
use crate::weight::Decimals;
use crate::{Complex, Error, ErrorKind, Rational};

#[derive(Clone, Copy)]
pub(super) enum Spelling {
    /// Whatever `FromStr` and `Display` make of it, in quotes if need be.
    Text,
    Number(Number),
    /// 64 bits, in hexadecimal.
    Word,
}

impl Spelling {
    pub(super) fn of_constant(expr: &Expr) -> Self {
        if let Expr::Number(number) = *expr { Self::Number(number) } else { Self::Text }
    }

    /// That of the labels on the edges of a basic functor.
    pub(super) fn of_edges(operator: &Operator) -> Self {
        match *operator {
            Operator::Bag | Operator::Seq => Self::Number(Number::N),
            Operator::Distribution => Self::Number(Number::Q),
            Operator::Weighted(Monoid::Sum(number) | Monoid::Max(number) | Monoid::Min(number)) => {
                Self::Number(number)
            }
            Operator::Weighted(Monoid::Or | Monoid::And) => Self::Word,
            _ => Self::Text,
        }
    }

    /// What a file has for a label that is displayed as `text`.
    pub(super) fn write(self, text: String) -> String {
        let is_number =
            text.strip_prefix('-').unwrap_or(&text).starts_with(|c: char| c.is_ascii_digit());
        match self {
            Self::Word => text.parse().map_or(text, |word: u64| format!("{word:#x}")),
            Self::Text if !is_number || !text.chars().all(is_label_char) => spell_name(&text),
            _ => text,
        }
    }

    /// The form of a number that `FromStr` of its type takes as it stands.
    fn settle(self, text: &str, decimals: Decimals) -> Result<String, Error> {
        Ok(match self {
            Self::Text => text.to_owned(),
            Self::Number(Number::N) => integer::<u64>(text, "a natural number")?,
            Self::Number(Number::Z) => integer::<i64>(text, "an integer")?,
            Self::Number(Number::Q | Number::R) => Rational::parse(text, decimals)?.to_string(),
            Self::Number(Number::C) => Complex::parse(text, decimals)?.to_string(),
            Self::Word => match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
                None => integer::<u64>(text, "a word")?,
                Some(digits) => {
                    u64::from_str_radix(digits, 16).map(|word| word.to_string()).map_err(|_| {
                        Error::invalid_value(format!("{} is no word of 64 bits", quote(text)))
                    })?
                }
            },
        })
    }
}

fn integer<T: std::str::FromStr>(text: &str, kind: &str) -> Result<String, Error> {
    if text.parse::<T>().is_ok() {
        return Ok(text.to_owned());
    }
    let number = Rational::parse(text, Decimals::LITERAL)?;
    let plain = number.to_string();
    if plain.parse::<T>().is_ok() {
        return Ok(plain);
    }
    if plain.contains('/') || (number.is_negative() && "-1".parse::<T>().is_err()) {
        return Err(Error::invalid_value(format!("expected {kind}, found {}", quote(text))));
    }
    let message = format!("{} overflows 64 bits; `Q` has no such limit", quote(text));
    Err(Error::new(ErrorKind::Limit, message))
}

/// Reads the labels of one column. Each distinct text is parsed once.
pub(super) struct LabelReader {
    spelling: Spelling,
    decimals: Decimals,
    memo: Memo<u8, u32>,
}

impl LabelReader {
    pub(super) fn new(spelling: Spelling, decimals: Decimals) -> Self {
        Self { spelling, decimals, memo: Memo::default() }
    }

    /// Reads a label, which a message calls `what`, and returns its number in `table`.
    #[inline]
    pub(super) fn read<T: Intern + ?Sized>(
        &mut self,
        cursor: &mut Cursor<'_>,
        what: &str,
        table: &mut T,
    ) -> Result<u32, Error> {
        let Self { spelling, decimals, memo } = self;
        let decimals = decimals.or(cursor.input.decimals());
        let text = match spelling {
            Spelling::Text => cursor.label(what)?,
            _ => cursor.number(what)?,
        };
        let id = memo.get(text.as_bytes(), || table.intern_text(&spelling.settle(text, decimals)?));
        id.map_err(|error| cursor.locate(error))
    }
}

/// Reads the weights of distributions, which are rescaled if they were rounded to decimals.
pub(super) struct ProbabilityReader {
    decimals: Decimals,
    memo: Memo<u8, u32>,
    /// Each distinct text that was read: its number, and whether it is a fraction.
    weights: Vec<(Rational, bool)>,
}

impl ProbabilityReader {
    pub(super) fn new(decimals: Decimals) -> Self {
        Self { decimals, memo: Memo::default(), weights: Vec::new() }
    }

    /// Reads a weight, and returns a number that [`Self::settle`] knows.
    #[inline]
    pub(super) fn read(&mut self, cursor: &mut Cursor<'_>) -> Result<u32, Error> {
        let decimals = self.decimals.or(cursor.input.decimals());
        let text = cursor.number("a probability")?;
        let id = self.memo.get(text.as_bytes(), || {
            self.weights.push((Rational::parse(text, decimals)?, decimals.is_exact(text)));
            Ok(self.weights.len() as u32 - 1)
        });
        id.map_err(|error| cursor.locate(error))
    }

    /// The weights that a row stands for.
    pub(super) fn settle(&self, row: &[u32]) -> Result<Vec<Rational>, Error> {
        let written = row.iter().map(|&id| &self.weights[id as usize]);
        let mut weights: Vec<_> = written.clone().map(|(weight, _)| weight.clone()).collect();
        if !written.into_iter().any(|&(_, is_fraction)| is_fraction) {
            crate::weight::settle_distribution(&mut weights, Some(self.decimals))?;
        }
        Ok(weights)
    }
}
