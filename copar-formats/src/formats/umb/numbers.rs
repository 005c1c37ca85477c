//! How numbers are written: as doubles if all of them read back exactly, and otherwise as rationals.

use copar_core::Rational;
use copar_core::format::__kit::{self as kit, Decimals, Matrix, Type};

use super::distinct::Distinct;
use super::index::Value;
use super::rates::rate_of_product;

/// Each number of the matrix.
pub(super) enum Numbers {
    Doubles(Vec<f64>),
    /// Then the weights are probabilities, also in a CTMC.
    Rationals(Vec<Vec<u8>>),
}

impl Numbers {
    /// With their type in the index.
    pub(super) fn of(matrix: &mut Matrix) -> (Self, Value) {
        match if matrix.is_rational { None } else { doubles(matrix) } {
            Some(doubles) if matrix.kind != Type::Ctmc || rates_read_back(matrix, &doubles) => {
                (Self::Doubles(doubles), Value { name: "double".into(), size: Some(64) })
            }
            _ => rationals(matrix),
        }
    }
}

/// The double of each number, if all read back exactly.
fn doubles(matrix: &Matrix) -> Option<Vec<f64>> {
    let double = |(number, _): &(Rational, bool)| {
        let reads_back =
            |&it: &f64| kit::number_of_double(it, Decimals::ROUNDED).is_ok_and(|it| it == *number);
        Some(number.to_f64()).filter(reads_back)
    };
    matrix.numbers.iter().map(double).collect()
}

/// The rates of each state of a CTMC, by their places, and the sum of their doubles.
pub(super) fn rows<'a>(
    matrix: &'a Matrix,
    doubles: &'a [f64],
) -> impl Iterator<Item = (&'a [u32], f64)> {
    (0..matrix.all_choices()).map(|choice| {
        let rates = &matrix.weights[matrix.branches_of(choice)];
        (rates, rates.iter().fold(0.0, |sum, &rate| sum + doubles[rate as usize]))
    })
}

/// Whether probabilities and exit rates in doubles give each rate back exactly.
fn rates_read_back(matrix: &Matrix, doubles: &[f64]) -> bool {
    // A product is the rate's own double, or one of its neighbours.
    let mut passed = vec![[0.0; 3]; doubles.len()];
    rows(matrix, doubles).all(|(rates, sum)| {
        rates.iter().all(|&rate| {
            let own = doubles[rate as usize];
            let product = own / sum * sum;
            let side = usize::from(product >= own) + usize::from(product > own);
            let last = std::mem::replace(&mut passed[rate as usize][side], product);
            last == product && product > 0.0
                || rate_of_product(product, Decimals::ROUNDED)
                    .is_ok_and(|it| it == *matrix.number(rate))
        })
    })
}

fn rationals(matrix: &mut Matrix) -> (Numbers, Value) {
    if matrix.kind == Type::Ctmc {
        divide_rates(matrix);
    }
    let all = matrix.numbers.iter().map(|(number, _)| number);
    let half =
        all.clone().map(|number| kit::bytes_of_number(number, 8).len() / 2).max().unwrap_or(8);
    let numbers =
        Numbers::Rationals(all.map(|number| kit::bytes_of_number(number, half)).collect());
    (numbers, Value { name: "rational".into(), size: Some(16 * half) })
}

/// Turns rates into exit rates and probabilities.
fn divide_rates(matrix: &mut Matrix) {
    let (rates, branches) = (std::mem::take(&mut matrix.weights), matrix.branches.clone());
    let rows = branches.windows(2).map(|ends| &rates[ends[0] as usize..ends[1] as usize]);
    let (places, distinct) = Distinct::of(rows.clone());
    let sum = |row: &[u32]| matrix.add_number(row.iter().map(|&rate| matrix.number(rate)).sum());
    let sums: Vec<_> = distinct.into_iter().map(sum).collect();
    let sums = places.iter().map(|&place| sums[place as usize]);
    let pairs =
        rows.zip(sums.clone()).flat_map(|(row, sum)| row.iter().map(move |&rate| (rate, sum)));
    let (places, pairs) = Distinct::of(pairs);
    let share = |(rate, sum)| matrix.add_number(matrix.number(rate) / matrix.number(sum));
    let shares: Vec<_> = pairs.into_iter().map(share).collect();
    matrix.weights = places.into_iter().map(|place| shares[place as usize]).collect();
    matrix.exit_rates = sums.map(Some).collect();
}
