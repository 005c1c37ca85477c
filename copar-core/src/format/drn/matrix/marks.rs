//! From the lists of labels, names and rewards to what is seen of each state and choice.

use std::collections::BTreeMap;

use super::Matrix;
use crate::Rational;
use crate::column::{Ids, LabelColumn};
use crate::format::drn::observation::Rewards;
use crate::format::drn::sieve::Sieve;
use crate::format::drn::{INITIAL, Observation, ReadOptions};
use crate::table::Table;

/// Neighbours mostly have the same few marks, which a small cache finds faster than the table.
const RECENT_LINKS: usize = 64;

#[derive(Clone, Copy)]
enum Mark<'a> {
    Label(&'a str),
    /// The name of a model, and a number.
    Reward(&'a str, u32),
}

/// Each state or choice has the last of a chain of marks, counted from 1.
struct Marks<'a> {
    last: Vec<u32>,
    /// Each mark, after the one before it.
    chains: Vec<(u32, Mark<'a>)>,
}

impl<'a> Marks<'a> {
    #[inline]
    fn new(count: usize) -> Self {
        Self { last: vec![0; count], chains: Vec::new() }
    }

    /// Gives each owner the mark of its number.
    fn add(&mut self, owners: impl Iterator<Item = (u32, u32)>, mark: impl Fn(u32) -> Mark<'a>) {
        let (mut links, first) = (Table::default(), self.chains.len() as u32 + 1);
        let mut recent = [None; RECENT_LINKS];
        for (owner, number) in owners {
            let last = &mut self.last[owner as usize];
            let link = (*last, number);
            let recent = &mut recent[(last.wrapping_mul(31) ^ number) as usize % RECENT_LINKS];
            let known = recent.filter(|&(recent, _)| recent == link);
            *last = recent.insert(known.unwrap_or_else(|| (link, first + links.intern(link)))).1;
        }
        self.chains.extend(links.iter().map(|&(before, number)| (before, mark(number))));
    }

    #[inline]
    fn add_label(&mut self, label: &'a str, owners: &[u32]) {
        self.add(owners.iter().map(|&owner| (owner, 0)), |_| Mark::Label(label));
    }

    /// The observation of each chain that is in use.
    fn observations(
        self,
        matrix: &Matrix,
        mut see: impl FnMut(&[&str], Rewards) -> Observation,
    ) -> LabelColumn<Observation> {
        let mut column = LabelColumn { table: Table::default(), ids: Ids::Zeros(self.last.len()) };
        column.table.add(Observation::default());
        if self.chains.is_empty() {
            return column;
        }
        let mut observe = |mut at: u32| {
            let (mut labels, mut rewards) = (Vec::new(), BTreeMap::<_, Rational>::new());
            while let Some(&(before, mark)) = self.chains.get((at as usize).wrapping_sub(1)) {
                match mark {
                    Mark::Label(label) => labels.push(label),
                    Mark::Reward(model, number) => {
                        *rewards.entry(model).or_default() += matrix.number(number);
                    }
                }
                at = before;
            }
            let rewards = rewards.into_iter().map(|(model, reward)| (model.into(), reward));
            column.table.intern(see(&labels, rewards.collect()))
        };
        column.ids = Ids::of_firsts(self.last, self.chains.len() + 1, &mut observe);
        column
    }
}

impl Matrix {
    /// What the options let be seen of the states, and of the choices.
    #[inline]
    pub(super) fn observations(&self, options: &ReadOptions) -> [LabelColumn<Observation>; 2] {
        let (mut states, mut choices) = (Marks::new(self.states()), Marks::new(self.all_choices()));
        let mut sieve = Sieve::new(options);
        for (label, owners) in self.labels.iter().filter(|(label, _)| label != INITIAL) {
            sieve.keeps(label);
            states.add_label(label, owners);
        }
        states.add_label(INITIAL, &self.initial);
        self.actions.iter().for_each(|(name, owners)| choices.add_label(name, owners));
        for model in &self.rewards {
            let mark = |number| Mark::Reward(&model.name, number);
            states.add(model.states.iter().copied(), mark);
            choices.add(model.choices.iter().copied(), mark);
        }
        let states = states.observations(self, |labels, rewards| sieve.state(labels, rewards).0);
        let choices = choices.observations(self, |names, rewards| {
            sieve.choice(names.first().unwrap_or(&""), rewards)
        });
        sieve.finish();
        [states, choices]
    }
}
