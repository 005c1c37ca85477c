//! From the arrays to a system.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Matrix;
use crate::column::{LabelColumn, ProductColumn};
use crate::format::drn::kinds::{Parts, Type};
use crate::format::drn::rates::{check_rate, settle_markovian};
use crate::format::drn::sieve::Sieve;
use crate::format::drn::spelling::check_model_count;
use crate::format::drn::{Header, INITIAL, Observation, ReadOptions, System};
use crate::format::lines::WeightedRows;
use crate::system::{Frame, Initial};
use crate::table::Table;
use crate::weight::{Decimals, settle_distribution};
use crate::{Error, Rational, State};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Mark<'a> {
    Label(&'a str),
    /// The place of a model, and a number.
    Reward(usize, u32),
}

/// What is seen of some states or choices. Each has the last of a chain of marks, counted from 1.
struct Marks<'a> {
    last: Vec<u32>,
    chains: Table<(u32, Mark<'a>)>,
}

impl<'a> Marks<'a> {
    #[inline]
    fn new(count: usize) -> Self {
        Self { last: vec![0; count], chains: Table::default() }
    }

    #[inline]
    fn add(&mut self, owner: u32, mark: Mark<'a>) {
        let last = &mut self.last[owner as usize];
        *last = 1 + self.chains.intern((*last, mark));
    }

    /// The observation of each chain that is in use.
    #[inline]
    fn observations(
        &self,
        matrix: &Matrix,
        mut see: impl FnMut(&[&str], Vec<(Arc<str>, Rational)>) -> Observation,
    ) -> LabelColumn<Observation> {
        let (mut column, mut known) = (LabelColumn::default(), vec![None; self.chains.len() + 1]);
        column.table.add(Observation::default());
        for &last in &self.last {
            column.ids.push(*known[last as usize].get_or_insert_with(|| {
                let (mut labels, mut rewards, mut at) =
                    (Vec::new(), BTreeMap::<_, Rational>::new(), last);
                while let Some(&(before, mark)) = self.chains.get((at as usize).wrapping_sub(1)) {
                    match mark {
                        Mark::Label(label) => labels.push(label),
                        Mark::Reward(model, number) => {
                            *rewards.entry(&*matrix.rewards[model].name).or_default() +=
                                matrix.number(number)
                        }
                    }
                    at = before;
                }
                column.table.intern(see(
                    &labels,
                    rewards.into_iter().map(|(name, reward)| (name.into(), reward)).collect(),
                ))
            }));
        }
        column
    }
}

impl Matrix {
    /// The system, with what the options keep. Distributions are settled as those of a DRN file.
    #[inline]
    pub fn build(mut self, options: &ReadOptions) -> Result<(Header, System), Error> {
        check_model_count(self.rewards.len())?;
        self.rewards.retain(|_| !options.ignores_rewards);
        self.average_branch_rewards();
        let (mut states, mut choices) =
            (Marks::new(self.states()), Marks::new(self.branches.len() - 1));
        let mut sieve = Sieve::new(options);
        for (label, owners) in self.labels.iter().filter(|(label, _)| label != INITIAL) {
            sieve.keeps(label);
            owners.iter().for_each(|&state| states.add(state, Mark::Label(label)));
        }
        self.initial.iter().for_each(|&state| states.add(state, Mark::Label(INITIAL)));
        for (name, owners) in &self.actions {
            owners.iter().for_each(|&choice| choices.add(choice, Mark::Label(name)));
        }
        for (model, rewards) in self.rewards.iter().enumerate() {
            rewards
                .states
                .iter()
                .for_each(|&(state, number)| states.add(state, Mark::Reward(model, number)));
            rewards
                .choices
                .iter()
                .for_each(|&(choice, number)| choices.add(choice, Mark::Reward(model, number)));
        }
        let states = states.observations(&self, |labels, rewards| sieve.state(labels, rewards).0);
        let actions = choices.observations(&self, |names, rewards| {
            sieve.choice(names.first().unwrap_or(&""), rewards)
        });
        sieve.finish();
        let parts = self.parts(states, actions, options.common.decimals)?;
        let frame = Frame {
            initial: Initial::of_states(self.initial.iter().copied().map(State)),
            ..Frame::new(self.states())
        };
        let reward_models =
            self.rewards.iter().map(|rewards| rewards.name.as_str().into()).collect();
        let (header, kind) = (Header { reward_models, is_rational: self.is_rational }, self.kind);
        drop(self);
        Ok((header, parts.assemble_any(kind, frame)?))
    }

    #[inline]
    fn average_branch_rewards(&mut self) {
        let mut means = Table::default();
        for model in 0..self.rewards.len() {
            let mut entries = std::mem::take(&mut self.rewards[model].branches);
            entries.sort_unstable();
            let mut rest = &entries[..];
            while let Some(&(first, _)) = rest.first() {
                let choice = self.branches.partition_point(|&start| start <= first) - 1;
                let (branches, own) = (self.branches_of(choice), rest);
                let own = &own[..own.partition_point(|it| (it.0 as usize) < branches.end)];
                rest = &rest[own.len()..];
                let weight = |branch: usize| self.number(self.weights[branch]);
                let sum: Rational = own
                    .iter()
                    .map(|&(branch, reward)| weight(branch as usize) * self.number(reward))
                    .sum();
                let mean = sum.checked_div(&branches.map(weight).sum()).unwrap_or_default();
                let number = self.numbers.len() as u32 + means.intern(mean);
                self.rewards[model].choices.push((choice as u32, number));
            }
        }
        self.numbers.extend(means.into_vec().into_iter().map(|mean| (mean, true)));
    }

    #[inline]
    fn parts(
        &self,
        states: LabelColumn<Observation>,
        actions: LabelColumn<Observation>,
        decimals: Decimals,
    ) -> Result<Parts, Error> {
        let column = || LabelColumn { table: actions.table.clone(), ids: Default::default() };
        let (mut delays, mut choices, mut offsets) =
            ((column(), WeightedRows::new()), (column(), WeightedRows::new()), vec![0]);
        let (mut known, rounding) = (vec![[None; 2]; self.numbers.len()], |is_rounded: bool| {
            is_rounded.then_some(decimals)
        });
        let mut add_state = |state: usize| {
            let (mut rest, exit_rate) =
                (self.choices_of(state), self.exit_rates.get(state).copied().flatten());
            if self.kind.is_chain()
                && (rest.len() > 1 || rest.is_empty() && self.kind == Type::Dtmc)
            {
                return Err(Error::invalid_value(format!(
                    "it has {} choices, but a {} has one",
                    rest.len(),
                    self.kind.name()
                )));
            }
            let exit_rate = exit_rate.map(|rate| self.number(rate)).filter(|rate| !rate.is_zero());
            if self.kind.has_rates() {
                let choice =
                    (self.kind == Type::Ctmc || exit_rate.is_some()).then(|| rest.next()).flatten();
                delays.0.ids.push(choice.map_or(0, |choice| actions.ids.get(choice)));
                if let Some(rate) = exit_rate {
                    check_rate(rate)?;
                    delays.1.push_factor(rate.clone());
                }
                for branch in choice.map(|choice| self.branches_of(choice)).unwrap_or_default() {
                    let number = self.weights[branch] as usize;
                    check_rate(&self.numbers[number].0)?;
                    delays.1.push_target(self.targets[branch]);
                    delays.1.push_number(&self.numbers[number], &mut known[number][0]);
                }
                match exit_rate {
                    Some(_) => delays.1.close_with(|row, is_rounded| {
                        settle_markovian(row, rounding(is_rounded))
                    })?,
                    None => delays.1.close()?,
                }
            }
            for choice in rest {
                choices.0.ids.push(actions.ids.get(choice));
                for branch in self.branches_of(choice) {
                    let number = self.weights[branch] as usize;
                    choices.1.push_target(self.targets[branch]);
                    choices.1.push_number(&self.numbers[number], &mut known[number][1]);
                }
                choices
                    .1
                    .close_with(|row, is_rounded| settle_distribution(row, rounding(is_rounded)))?;
            }
            offsets.push(choices.0.ids.len() as u32);
            Ok(())
        };
        (0..self.states()).try_for_each(|state| {
            add_state(state).map_err(|error| error.in_state(&state.to_string()))
        })?;
        let (delays, choices) = (
            ProductColumn((delays.0, delays.1.finish())),
            ProductColumn((choices.0, choices.1.finish())),
        );
        Ok(Parts { states, delays, offsets, choices })
    }
}
