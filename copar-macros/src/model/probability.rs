//! Whether literal weights are a distribution.
//!
//! The library settles the numbers when the model is built. This check refuses only what the
//! library is sure to refuse, so where it cannot be exact it leaves a margin.

use proc_macro2::Span;

use super::number::PRIME;
use super::tree::{Real, Value};

/// Decimals may miss a sum of 1 by one part in this many.
const ROUNDING_PARTS: u128 = 100_000;

/// More than `f64` sums err by, and than long decimals move when they are taken for fractions.
const MARGIN: f64 = 1e-8;

/// Why these weights, written in the braces at `span`, are no distribution.
pub fn faults<'a>(
    weights: impl Iterator<Item = &'a Value> + Clone,
    span: Span,
) -> Vec<(Span, String)> {
    let negative = |weight: &Value| {
        let atom = weight.real().filter(|real| real.is_negative).and(weight.atom())?;
        Some((weight.span, format!("the probability {} is negative", atom.name)))
    };
    let negatives: Vec<_> = weights.clone().filter_map(negative).collect();
    if !negatives.is_empty() {
        return negatives;
    }
    let numbers: Option<Vec<_>> = weights.map(Value::real).collect();
    let sum = numbers.and_then(|numbers| wrong_sum(&numbers));
    sum.map(|sum| (span, format!("the probabilities sum to {sum}"))).into_iter().collect()
}

/// What the sum is, if that is wrong.
fn wrong_sum(numbers: &[Real]) -> Option<String> {
    let has_decimals = numbers.iter().any(|number| number.is_decimal);
    let may_be_rounded =
        has_decimals && numbers.iter().all(|number| number.is_decimal || number.is_integer);
    let exact = numbers.iter().try_fold((0, 1), |sum, number| add(sum, number.exact?));
    let Some((above, below)) = exact else {
        let sum: f64 = numbers.iter().map(|number| number.approximate).sum();
        let slack = if may_be_rounded { 1.0 / ROUNDING_PARTS as f64 } else { 0.0 };
        let is_wrong =
            (sum - 1.0).abs() > slack + MARGIN || !has_decimals && residues_miss_one(numbers);
        return is_wrong.then(|| format!("about {sum}, not exactly 1"));
    };
    let slack = if may_be_rounded { below / ROUNDING_PARTS } else { 0 };
    (above.abs_diff(below) > slack).then(|| match below {
        1 => format!("{above}, not 1"),
        _ => format!("{above}/{below} ({}), not 1", above as f64 / below as f64),
    })
}

/// Fractions whose sum is not 1 modulo a prime do not sum to 1.
fn residues_miss_one(numbers: &[Real]) -> bool {
    let residues = numbers.iter().map(|number| number.residues);
    let (above, below) =
        residues.fold((0, 1), |(a, b), (c, d)| ((a * d + c * b) % PRIME, b * d % PRIME));
    above != below
}

fn add((a, b): (u128, u128), (c, d): (u128, u128)) -> Option<(u128, u128)> {
    let shared = gcd(b, d);
    let above = a.checked_mul(d / shared)?.checked_add(c.checked_mul(b / shared)?)?;
    let below = b.checked_mul(d / shared)?;
    let shared = gcd(above, below);
    Some((above / shared, below / shared))
}

fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
