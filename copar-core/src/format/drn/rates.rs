//! What a file says of a row of rates: their sum and, in a Markov automaton, their shares of it.

use crate::column::LabelColumn;
use crate::format::lines::{Memo, WeightColumn};
use crate::functors::{Q, Weighted};
use crate::{Error, Rational};

type Rates = WeightColumn<Weighted<Q>>;

#[inline]
pub(super) fn check_rate(rate: &Rational) -> Result<(), Error> {
    if rate.is_negative() { Err(negative(rate)) } else { Ok(()) }
}

#[cold]
fn negative(rate: &Rational) -> Error {
    let rate = rate.to_decimal().unwrap_or_else(|| rate.to_string());
    Error::invalid_value(format!("the rate {} is negative", crate::error::quote(&rate)))
}

/// The sum of each row.
pub(super) fn exit_rates(Rates { edges, .. }: &Rates) -> Result<LabelColumn<Rational>, Error> {
    let (mut sums, mut known, mut labels) = (LabelColumn::default(), Memo::default(), Vec::new());
    for row in 0..edges.offsets.rows() {
        labels.clear();
        labels.extend(edges.offsets.of(row).map(|edge| edges.labels.ids.get(edge)));
        let rates = labels.iter().map(|&label| &edges.labels.table[label as usize]);
        sums.ids.push(known.get(&labels, || Ok(sums.table.intern(rates.sum())))?);
    }
    Ok(sums)
}

/// Each rate divided by the sum of its row.
pub(super) fn probabilities(
    Rates { edges, .. }: &Rates,
    exit_rates: &LabelColumn<Rational>,
) -> Result<LabelColumn<Rational>, Error> {
    let (mut shares, mut known) = (LabelColumn::default(), Memo::default());
    for row in 0..edges.offsets.rows() {
        for edge in edges.offsets.of(row) {
            let share = || {
                let share = edges.labels.get(edge).checked_div(exit_rates.get(row));
                Ok(shares.table.intern(share.expect("positive rates have a positive sum")))
            };
            let id = known.get(&[edges.labels.ids.get(edge), exit_rates.ids.get(row)], share)?;
            shares.ids.push(id);
        }
    }
    Ok(shares)
}
