//! The rates of a CTMC, from its probabilities and exit rates.

use std::ops::Range;

use copar_core::Rational;
use copar_core::format::__kit::{self as kit, Decimals, Matrix};
use copar_syntax::quote;

use super::arrays::{Arrays, add};
use super::distinct::Distinct;
use super::index::{EXIT_RATES, PROBABILITIES, fault, required};
use super::unpack::words;
use crate::failure::{About, Result};
use crate::formats::markov::is_distribution;

/// Each state with its branches.
fn rows(matrix: &Matrix) -> impl Iterator<Item = (usize, Range<usize>)> {
    let start = |state: usize| matrix.branches[matrix.choices[state] as usize] as usize;
    (0..matrix.states()).map(move |state| (state, start(state)..start(state + 1)))
}

#[inline]
fn check_shares(state: usize, shares: impl ExactSizeIterator<Item = f64>) -> Result {
    if shares.len() == 0 || is_distribution(shares) {
        return Ok(());
    }
    Err(fault(PROBABILITIES, format!("those of state {state} are negative, or do not sum to 1")))
}

/// Gives a matrix its weights, if both files have doubles.
pub(super) fn of_doubles(arrays: &mut Arrays, matrix: &mut Matrix) -> Result {
    let shares = required(PROBABILITIES, arrays.bytes(PROBABILITIES, matrix.targets.len(), 8)?)?;
    let sums = required(EXIT_RATES, arrays.bytes(EXIT_RATES, matrix.states(), 8)?)?;
    let (mut places, mut products) = (Vec::with_capacity(matrix.targets.len()), Distinct::new());
    for ((state, row), sum) in rows(matrix).zip(words(&sums).map(f64::from_bits)) {
        let shares = words(&shares[8 * row.start..8 * row.end]).map(f64::from_bits);
        if sum != 0.0 {
            check_shares(state, shares.clone())?;
        }
        places.extend(shares.map(|share| products.place((share * sum).to_bits())));
    }
    let rate = |bits| rate_of_product(f64::from_bits(bits), arrays.decimals);
    matrix.weights =
        add(matrix, (places, products.values), false, rate).about(quote(PROBABILITIES))?;
    Ok(())
}

/// Multiplies the weights of each state by its exit rate.
pub(super) fn multiply(matrix: &mut Matrix, exit_rates: &[u32]) -> Result {
    let (mut places, mut pairs, known) = (Vec::new(), Distinct::new(), matrix.numbers.clone());
    let doubles: Vec<_> = known.iter().map(|(number, _)| number.to_f64()).collect();
    for ((state, row), &sum) in rows(matrix).zip(exit_rates) {
        let shares = matrix.weights[row].iter();
        if !matrix.number(sum).is_zero() {
            check_shares(state, shares.clone().map(|&share| doubles[share as usize]))?;
        }
        places.extend(shares.map(|&share| pairs.place([share, sum])));
    }
    let rate = |pair: [u32; 2]| Ok(pair.iter().map(|&factor| &known[factor as usize].0).product());
    matrix.weights = add(matrix, (places, pairs.values), true, rate)?;
    Ok(())
}

/// The division that made a probability has rounded, so its product with the exit rate
/// keeps only the digits that a double is sure of.
pub(super) fn rate_of_product(product: f64, decimals: Decimals) -> Result<Rational> {
    let sure = format!("{product:.14e}");
    let rounded = sure.parse().unwrap_or(f64::NAN);
    let rate = kit::number_of_double(rounded, decimals)?;
    let is_literal = |value, number: &Rational| {
        kit::number_of_double(value, decimals.literal()).is_ok_and(|literal| literal == *number)
    };
    if sure.contains("0e") || !is_literal(rounded, &rate) {
        return Ok(rate);
    }
    // The noise can carry a simple fraction over to the wrong last digit.
    let unrounded = kit::number_of_double(product, decimals)?;
    Ok(if is_literal(product, &unrounded) { rate } else { unrounded })
}
