//! The rules for a row of weights: how large its sums may grow, and when it is a distribution.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};

use super::rational::{Rational, Repr};
use super::rounding::Decimals;
use crate::limits::{MAX_DIGITS, MAX_RESCALED_DIGITS, SHORT_SUM_DIGITS};
use crate::{Error, ErrorKind};

/// A number of this many bits has at most `MAX_DIGITS` digits.
const MAX_BITS: usize = (MAX_DIGITS as f64 * std::f64::consts::LOG2_10) as usize;

/// Decimals may miss a sum of 1 by one part in this many.
const ROUNDING_PARTS: i64 = 100_000;

/// Makes an exact probability distribution from `f64` weights, in linear time.
///
/// Each weight becomes a [`Rational`]. If their sum is within 10⁻⁵ of 1, they are divided by it.
///
/// Arithmetic on `f64` leaves traces that count: `1.0 - 0.9999` is not `0.0001`, so states that have
/// the two stay apart. Convert what is given, and compute the rest exactly, as `Rational::ONE - &p`.
///
/// # Errors
/// If a weight is negative, NaN or infinite, or the sum is further from 1.
///
/// ```
/// use copar_core::{Rational, distribution};
///
/// let die = distribution((1..=6).map(|face| (face, 0.166667)))?;
/// assert_eq!(die[0], (1, Rational::new(1, 6)?));
/// assert!(distribution([("heads", 0.5)]).is_err());
/// # Ok::<(), copar_core::Error>(())
/// ```
pub fn distribution<S>(
    outcomes: impl IntoIterator<Item = (S, f64)>,
) -> Result<Vec<(S, Rational)>, Error> {
    let exact = outcomes.into_iter().map(|(outcome, weight)| Ok((outcome, weight.try_into()?)));
    let (outcomes, mut weights): (Vec<S>, Vec<Rational>) = exact.collect::<Result<_, Error>>()?;
    rescale_distribution(&mut weights)?;
    Ok(outcomes.into_iter().zip(weights).collect())
}

/// Refuses a row if a sum of some of its weights could pass the digit limit.
///
/// Over the common denominator, no sum exceeds that of the magnitudes. Neither of the two grows
/// when weights are merged, so the quotient of an accepted row is accepted too.
pub(crate) fn check_sums<'a>(
    weights: impl Iterator<Item = &'a Rational> + Clone,
) -> Result<(), Error> {
    let rough_bits = weights.clone().map(|weight| match &weight.0 {
        Repr::Small(_, denominator) => denominator.get().ilog2() as usize + 1,
        Repr::Big(big) => big.numerator().bit_len() + big.denominator().bit_len(),
    });
    // A word for the largest small numerator, and one for the length of the row.
    if rough_bits.sum::<usize>() + 128 <= MAX_BITS {
        return Ok(());
    }
    let (mut magnitudes, mut common) = (UBig::ZERO, UBig::ONE);
    for weight in weights {
        let weight = weight.to_big();
        let shared = (&common).gcd(weight.denominator());
        let new_factor = weight.denominator() / &shared;
        magnitudes =
            magnitudes * &new_factor + weight.numerator().unsigned_abs() * (&common / shared);
        common *= new_factor;
        if magnitudes.bit_len().max(common.bit_len()) > MAX_BITS {
            let message =
                format!("a sum of these weights could pass the limit of {MAX_DIGITS} digits");
            return Err(Error::new(ErrorKind::Limit, message));
        }
    }
    Ok(())
}

/// Refuses a negative weight, a sum other than 1, and what [`check_sums`] refuses.
pub(crate) fn check_distribution<'a>(
    weights: impl Iterator<Item = &'a Rational> + Clone,
) -> Result<(), Error> {
    let sum = sum_of_probabilities(weights)?;
    if sum == Rational::ONE { Ok(()) } else { Err(wrong_sum(&sum)) }
}

/// Makes a distribution of weights that were written as decimals, and so may have been rounded.
pub(crate) fn rescale_distribution(weights: &mut [Rational]) -> Result<(), Error> {
    settle_distribution(weights, Some(Decimals::ROUNDED))
}

/// Checks exact weights, and rescales those that were read as rounded ones. Those may also have
/// been rounded as `rounding` says.
pub(crate) fn settle_distribution(
    weights: &mut [Rational],
    rounding: Option<Decimals>,
) -> Result<(), Error> {
    let Some(decimals) = rounding else { return check_distribution(weights.iter()) };
    let sum = sum_of_probabilities(weights.iter())?;
    if sum == Rational::ONE {
        return Ok(());
    }
    let mut slack = Rational::new(1, ROUNDING_PARTS)?;
    if let Some(parts) = decimals.digits.and_then(|digits| 10i64.checked_pow(digits.get().into())) {
        slack += Rational::new(5, parts)?;
    }
    let is_close = (Rational::ONE - &slack..=Rational::ONE + &slack).contains(&sum);
    let factor = Rational::ONE.checked_div(&sum).filter(|_| is_close);
    let factor = factor.ok_or_else(|| wrong_sum(&sum))?;
    check_growth(&factor, weights.len())?;
    for weight in weights {
        *weight = &*weight * &factor;
    }
    Ok(())
}

/// Each weight gets as long as the factor, so one long decimal could multiply the size of its row.
fn check_growth(factor: &Rational, weights: usize) -> Result<(), Error> {
    let Repr::Big(factor) = &factor.0 else { return Ok(()) };
    let digits = (factor.denominator().bit_len() as f64 * std::f64::consts::LOG10_2) as usize;
    if digits <= SHORT_SUM_DIGITS || digits * weights <= MAX_RESCALED_DIGITS {
        return Ok(());
    }
    let message = format!(
        "the probabilities just miss 1, and dividing {weights} of them by a sum of {digits} digits \
         passes the limit of {MAX_RESCALED_DIGITS} digits in all: round them, or make them sum to 1"
    );
    Err(Error::new(ErrorKind::Limit, message))
}

fn sum_of_probabilities<'a>(
    weights: impl Iterator<Item = &'a Rational> + Clone,
) -> Result<Rational, Error> {
    check_sums(weights.clone())?;
    let sum = weights.clone().sum();
    let Some(negative) = weights.into_iter().find(|weight| weight.is_negative()) else {
        return Ok(sum);
    };
    let (negative, sum) = (describe(negative), describe(&sum));
    let message = format!("the probability {negative} is negative (the sum is {sum})");
    Err(Error::new(ErrorKind::Value, message))
}

fn wrong_sum(sum: &Rational) -> Error {
    let message = format!("the probabilities sum to {}, not 1", describe(sum));
    Error::new(ErrorKind::Value, message)
}

/// A number for a message: short, and recognizable whether fractions or decimals were written.
fn describe(number: &Rational) -> String {
    let nearest = number.to_f64();
    match number.to_small() {
        Some((_, 1)) => number.to_string(),
        Some(_) => format!("{number} ({nearest:?})"),
        None if nearest.is_infinite() => "a number beyond ±1e308".to_owned(),
        None if nearest == 1.0 => format!("about 1 + {:?}", (number - Rational::ONE).to_f64()),
        None => format!("about {nearest:?}"),
    }
}
