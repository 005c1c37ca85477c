//! Checks the rows of weights, and makes distributions of those that were rounded.

use std::ops::Range;

use super::Matrix;
use crate::format::drn::kinds::Type;
use crate::format::drn::rates::{check_rate, settle_markovian};
use crate::format::memo::Memo;
use crate::weight::{Decimals, check_sums, settle_distribution};
use crate::{Error, Rational};

const NO_EXIT_RATE: u32 = u32::MAX;

struct Settler<'a> {
    matrix: &'a mut Matrix,
    decimals: Decimals,
    /// For weights and then an exit rate, where the numbers start that replace them, if any do.
    known: Memo<u32, Option<u32>>,
    key: Vec<u32>,
}

impl Matrix {
    /// Afterwards the Markovian choices have rates, and all others distributions.
    #[inline]
    pub(super) fn settle(&mut self, decimals: Decimals) -> Result<(), Error> {
        let mut settler = Settler { matrix: self, decimals, known: Memo::default(), key: vec![] };
        (0..settler.matrix.states()).try_for_each(|state| {
            settler.state(state).map_err(|error| error.in_state(&state.to_string()))
        })
    }

    /// That of a state of a Markov automaton whose first choice is Markovian.
    #[inline]
    pub(super) fn exit_rate(&self, state: usize) -> Option<u32> {
        self.exit_rates.get(state).copied()?.filter(|&rate| !self.number(rate).is_zero())
    }
}

impl Settler<'_> {
    #[inline]
    fn state(&mut self, state: usize) -> Result<(), Error> {
        let (kind, choices) = (self.matrix.kind, self.matrix.choices_of(state));
        let mut exit_rate = self.matrix.exit_rate(state);
        if kind.is_chain() && (choices.len() > 1 || choices.is_empty() && kind == Type::Dtmc) {
            let message =
                format!("it has {} choices, but a {} has one", choices.len(), kind.name());
            return Err(Error::invalid_value(message));
        }
        if choices.is_empty() && exit_rate.is_some() {
            return self.distribution(0..0, exit_rate);
        }
        for choice in choices {
            let (matrix, row) = (&*self.matrix, self.matrix.branches_of(choice));
            match &matrix.weights[row.clone()] {
                rates if kind == Type::Ctmc => {
                    let rates = rates.iter().map(|&rate| matrix.number(rate));
                    rates.clone().try_for_each(check_rate)?;
                    check_sums(rates)?;
                }
                &[only] if exit_rate.is_none() && *matrix.number(only) == Rational::ONE => {}
                _ => self.distribution(row, exit_rate.take())?,
            }
        }
        Ok(())
    }

    #[inline]
    fn distribution(&mut self, row: Range<usize>, exit_rate: Option<u32>) -> Result<(), Error> {
        let Self { matrix, decimals, known, key } = self;
        key.clear();
        key.extend(matrix.weights[row.clone()].iter().chain([&exit_rate.unwrap_or(NO_EXIT_RATE)]));
        let start = known.get(key, || {
            let written = key[..row.len()].iter().map(|&weight| &matrix.numbers[weight as usize]);
            let rounding = written.clone().all(|(_, is_exact)| !is_exact).then_some(*decimals);
            let old = written.map(|(weight, _)| weight);
            let mut new: Vec<_> = old.clone().cloned().collect();
            match exit_rate.map(|rate| matrix.number(rate)) {
                Some(rate) => {
                    new.insert(0, rate.clone());
                    new.iter().try_for_each(check_rate)?;
                    settle_markovian(&mut new, rounding)?;
                }
                None => settle_distribution(&mut new, rounding)?,
            }
            if old.eq(&new) {
                return Ok(None);
            }
            let start = matrix.numbers.len() as u32;
            matrix.numbers.extend(new.into_iter().map(|weight| (weight, true)));
            Ok(Some(start))
        })?;
        if let Some(start) = start {
            matrix.weights[row].iter_mut().zip(start..).for_each(|(weight, new)| *weight = new);
        }
        Ok(())
    }
}
