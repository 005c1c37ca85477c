//! Formulas as the `.mcf` files of mCRL2, which have no way to share a part.

use super::clauses::{Clauses, Piece};
use crate::error::quote;
use crate::explain::statements::Id;
use crate::limits::MAX_FORMULA_BYTES;
use crate::{Error, ErrorKind};

/// The words that mCRL2's grammar reserves, besides the values `true` and `false`.
const KEYWORDS: &str = "act allow Bag block Bool comm cons condeq condsm delay delta dist div end eqinf \
    eqn eqninf exists FBag forall form FSet glob hide in inf init Int lambda List map mod mu Nat nu \
    pbes Pos pres proc Real rename Set sort struct sum sup tau val var whr yaled";

#[inline]
pub(crate) fn refusal(cause: &str) -> Error {
    Error::new(ErrorKind::Unsupported, format!("mCRL2 cannot say this formula: {cause}"))
}

#[inline]
pub(crate) fn visible_tau() -> Error {
    refusal("`tau` is silent there, and visible here")
}

/// `action` spells a label, and `tau` is the action formula for silent steps.
#[inline]
pub(crate) fn write(
    clauses: &Clauses,
    top: Id,
    tau: &str,
    action: &dyn Fn(u32) -> Result<String, Error>,
) -> Result<String, Error> {
    let (mut text, mut stack) = (String::new(), clauses.spell(top, true, [tau; 2]));
    stack.reverse();
    while let Some(piece) = stack.pop() {
        match piece {
            Piece::Text(piece) => text += &piece,
            Piece::Label(label) => text += &action(label)?,
            Piece::Output(..) => return Err(refusal("it speaks of the outputs of states")),
            Piece::Argument(_) => return Err(refusal("it speaks of weights")),
            Piece::Operand(id, is_positive) => {
                if clauses.is_compound(id) {
                    text.push('(');
                    stack.push(Piece::Text(")".into()));
                }
                stack.extend(clauses.spell(id, is_positive, [tau; 2]).into_iter().rev());
            }
        }
        if text.len() > MAX_FORMULA_BYTES {
            let message = format!(
                "with its shared parts written out for mCRL2, the formula passes the limit of \
                 {MAX_FORMULA_BYTES} bytes"
            );
            return Err(Error::new(ErrorKind::Limit, message));
        }
    }
    Ok(text)
}

/// A label that mCRL2 reads as a multi-action.
#[inline]
pub(crate) fn action(label: String) -> Result<String, Error> {
    if label == "tau" || is_multi_action(&label) {
        return Ok(label);
    }
    Err(refusal(&format!("the label {} is no action there", quote(&label))))
}

/// Names between bars, each perhaps with arguments, which are names, integers, terms, lists or sets.
#[inline]
fn is_multi_action(label: &str) -> bool {
    #[derive(Clone, Copy, PartialEq)]
    enum After {
        Separator,
        /// The start of a list or a set, which may be empty.
        Opening,
        Name,
        Value,
    }
    let (mut after, mut closers, mut rest) = (After::Separator, Vec::new(), label.trim_ascii());
    while let Some(first) = rest.chars().next() {
        let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '\'';
        let sign = usize::from(first == '-');
        let length = sign + rest[sign..].find(|c| !is_word(c)).unwrap_or(rest.len() - sign);
        let (token, tail) = rest.split_at(length.max(first.len_utf8()));
        let (is_inside, wants_term) =
            (!closers.is_empty(), matches!(after, After::Separator | After::Opening));
        after = match first {
            'a'..='z' | 'A'..='Z' | '_' if wants_term => match token {
                "true" | "false" if is_inside => After::Value,
                "true" | "false" => return false,
                _ if KEYWORDS.split_ascii_whitespace().any(|word| word == token) => return false,
                _ => After::Name,
            },
            '-' | '0'..='9' if wants_term && is_inside && is_numeral(&token[sign..]) => {
                After::Value
            }
            '(' if after == After::Name => {
                closers.push(')');
                After::Separator
            }
            '[' | '{' if wants_term && is_inside => {
                closers.push(if first == '[' { ']' } else { '}' });
                After::Opening
            }
            ')' | ']' | '}' if after != After::Separator && closers.pop() == Some(first) => {
                After::Value
            }
            ',' if !wants_term && is_inside => After::Separator,
            '|' if !wants_term && !is_inside => After::Separator,
            _ => return false,
        };
        rest = tail.trim_start_matches(' ');
    }
    closers.is_empty() && matches!(after, After::Name | After::Value)
}

#[inline]
fn is_numeral(digits: &str) -> bool {
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number && (digits == "0" || !digits.starts_with('0'))
}
