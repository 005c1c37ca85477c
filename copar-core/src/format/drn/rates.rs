//! What a file says of a row of rates: their sum and, in a Markov automaton, their shares of it.

use crate::column::LabelColumn;
use crate::format::Note;
use crate::format::lines::{Memo, WeightColumn};
use crate::functors::{Q, Weighted};
use crate::weight::{Decimals, check_sums, settle_distribution};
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

/// Turns an exit rate and probabilities into rates.
pub(super) fn settle_markovian(
    row: &mut Vec<Rational>,
    rounding: Option<Decimals>,
) -> Result<(), Error> {
    let exit_rate = row.remove(0);
    settle_distribution(row, rounding)?;
    row.iter_mut().for_each(|weight| *weight = &*weight * &exit_rate);
    check_sums(row.iter())
}

/// The exit rate that a CTMC gives each state, if any, and for a fork the main reader's number for each.
#[derive(Default)]
pub(super) struct StatedRates(LabelColumn<Option<Rational>>, Vec<u32>);

impl StatedRates {
    #[inline]
    pub(super) fn push(&mut self, rate: Option<Rational>) {
        self.0.push(rate);
    }

    pub(super) fn join(&mut self, fork: &mut Self) {
        self.0.extend_through(&fork.0, &mut fork.1);
        fork.0.ids.truncate(0);
    }

    /// The first that is further from the sum of its row than rounding to six digits explains.
    pub(super) fn first_wrong(&self, rates: &Rates, first: u64) -> Option<Note> {
        let doubles: Vec<_> = rates.edges.labels.table.iter().map(Rational::to_f64).collect();
        let stated: Vec<_> =
            self.0.table.iter().map(|rate| rate.as_ref().map(Rational::to_f64)).collect();
        let row =
            |state| rates.edges.offsets.of(state).map(|edge| rates.edges.labels.ids.get(edge));
        let wrong = (0..self.0.ids.len()).find(|&state| {
            let sum: f64 = row(state).map(|label| doubles[label as usize]).sum();
            stated[self.0.ids.get(state) as usize]
                .is_some_and(|rate| (rate - sum).abs() > 1e-5 * sum)
        });
        wrong.and_then(|state| {
            let sum = row(state).map(|label| &rates.edges.labels.table[label as usize]).sum();
            Some(Note::ExitRate {
                state: first as usize + state,
                stated: self.0.get(state).clone()?,
                sum,
            })
        })
    }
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
