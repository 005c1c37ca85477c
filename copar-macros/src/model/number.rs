//! Numbers as Rust tokens: `3`, `-0.25`, `1/3`, `0xff`, `1.5 + 2i`.

use proc_macro2::TokenTree;
use syn::Lit;

use super::tree::{Atom, Content, Notation, Number, Real};
use crate::tokens::{is_punct, is_word};

/// The library may take a decimal of more digits for the fraction that it rounds.
const EXACT_DIGITS: usize = 8;

/// The modulus of [`Real::residues`].
pub const PRIME: u128 = (1 << 61) - 1;

/// The number that the tokens spell, or `None` if they spell something else.
pub fn parse(input: &[TokenTree]) -> syn::Result<Option<Content>> {
    let second_sign = (1..input.len()).find(|&at| is_sign(&input[at]));
    let (first, second) = input.split_at(second_sign.unwrap_or(input.len()));
    let Some(first) = Term::parse(first)? else { return Ok(None) };
    let number = match Term::parse(second)? {
        Some(second) if second.is_imaginary && !first.is_imaginary => {
            Number { text: format!("{}{}i", first.text, second.text), real: None }
        }
        _ if !second.is_empty() => return Ok(None),
        _ if first.is_imaginary => Number { text: format!("{}i", first.text), real: None },
        _ => Number { real: Some(measure(&first.text)), text: first.text },
    };
    let name = input.iter().map(TokenTree::to_string).collect();
    Ok(Some(Content::Atom(Atom { notation: Notation::Number, name, number: Some(number) })))
}

/// Whether this is a number such as `3u8`, which is a Rust value of that very type.
pub fn has_type_suffix(tree: &TokenTree) -> bool {
    let is_width = |rest: &str| matches!(rest, "8" | "16" | "32" | "64" | "128" | "size");
    digits(tree)
        .is_some_and(|(_, suffix)| suffix.strip_prefix(['u', 'i', 'f']).is_some_and(is_width))
}

fn is_sign(tree: &TokenTree) -> bool {
    is_punct(tree, '-') || is_punct(tree, '+')
}

/// A numeric literal in base ten, and its suffix.
fn digits(tree: &TokenTree) -> Option<(String, String)> {
    let TokenTree::Literal(literal) = tree else { return None };
    match Lit::new(literal.clone()) {
        Lit::Int(integer) => Some((integer.base10_digits().into(), integer.suffix().into())),
        Lit::Float(decimal) => Some((decimal.base10_digits().into(), decimal.suffix().into())),
        _ => None,
    }
}

/// A real or an imaginary part, in the spelling that the library reads.
struct Term {
    text: String,
    is_imaginary: bool,
}

impl Term {
    fn parse(input: &[TokenTree]) -> syn::Result<Option<Self>> {
        let (sign, magnitude) = match input {
            [sign, rest @ ..] if is_sign(sign) => (sign.to_string(), rest),
            _ => (String::new(), input),
        };
        let parts = match magnitude {
            [unit] if is_word(unit, "i") => Some(("1".into(), "i".into())),
            [only] => digits(only),
            [above, slash, below] if is_punct(slash, '/') => fraction(above, below)?,
            _ => None,
        };
        let parts = parts.filter(|(_, suffix)| matches!(suffix.as_str(), "" | "i"));
        Ok(parts.map(|(text, suffix)| Self { text: sign + &text, is_imaginary: suffix == "i" }))
    }
}

fn fraction(above: &TokenTree, below: &TokenTree) -> syn::Result<Option<(String, String)>> {
    let (Some((numerator, none)), Some((denominator, suffix))) = (digits(above), digits(below))
    else {
        return Ok(None);
    };
    for (tree, text) in [(above, &numerator), (below, &denominator)] {
        if !text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(syn::Error::new(tree.span(), "expected an integer on each side of `/`"));
        }
    }
    if denominator == "0" {
        return Err(syn::Error::new(below.span(), "a fraction cannot have a zero denominator"));
    }
    Ok(none.is_empty().then(|| (format!("{numerator}/{denominator}"), suffix)))
}

fn measure(text: &str) -> Real {
    let magnitude = text.trim_start_matches(['+', '-']);
    let (above, below) = magnitude.split_once('/').unwrap_or((magnitude, "1"));
    let is_decimal = above.contains(['.', 'e', 'E']);
    let mantissa = above.split(['e', 'E']).next().unwrap_or(above);
    let float = |text: &str| text.parse::<f64>().unwrap_or(f64::NAN);
    Real {
        is_integer: !is_decimal && above == magnitude,
        is_negative: text.starts_with('-') && mantissa.contains(|c| matches!(c, '1'..='9')),
        is_decimal,
        exact: if is_decimal {
            short_decimal(above)
        } else {
            above.parse().ok().zip(below.parse().ok())
        },
        residues: (residue(above), residue(below)),
        approximate: match (float(above), float(below)) {
            (above, below) if is_decimal || (above + below).is_finite() => above / below,
            _ => f64::NAN,
        },
    }
}

fn residue(numeral: &str) -> u128 {
    let digits = numeral.chars().filter_map(|digit| digit.to_digit(10));
    digits.fold(0, |residue, digit| (residue * 10 + u128::from(digit)) % PRIME)
}

fn short_decimal(text: &str) -> Option<(u128, u128)> {
    let (whole, part) = text.split_once('.')?;
    let digits = format!("{whole}{part}");
    let is_short = digits.trim_matches('0').len() <= EXACT_DIGITS;
    let denominator = 10_u128.checked_pow(part.len().try_into().ok()?)?;
    is_short.then_some((digits.parse().ok()?, denominator))
}
