//! A Markov model as the sparse arrays that other formats than DRN have.

#![expect(missing_docs, reason = "it is public only through the hidden kit")]

mod build;
mod flatten;
mod marks;
mod settle;

use super::kinds::Type;
use crate::Rational;

/// Numbers go by their places in `numbers`. Every index must be in range, and offsets must ascend.
#[derive(Clone)]
pub struct Matrix {
    pub kind: Type,
    /// Where the choices of each state start, and the branches of each choice; then where the last end.
    pub choices: Vec<u32>,
    pub branches: Vec<u32>,
    pub targets: Vec<u32>,
    /// Rates in a CTMC, and otherwise probabilities.
    pub weights: Vec<u32>,
    /// Each with whether it is exact, so that a distribution that has it is not rescaled.
    pub numbers: Vec<(Rational, bool)>,
    /// In a Markov automaton, the exit rate of each state whose first choice is Markovian.
    pub exit_rates: Vec<Option<u32>>,
    pub initial: Vec<u32>,
    /// Each label with its states, and each action name with its choices.
    pub labels: Vec<(String, Vec<u32>)>,
    pub actions: Vec<(String, Vec<u32>)>,
    pub rewards: Vec<Rewards>,
    pub is_rational: bool,
}

/// A reward model. Each entry is a state or a choice, and its reward. Those of one owner add.
#[derive(Clone, Default)]
pub struct Rewards {
    pub name: String,
    pub states: Vec<(u32, u32)>,
    pub choices: Vec<(u32, u32)>,
}

impl Matrix {
    /// No states yet.
    pub fn new(kind: Type) -> Self {
        let (targets, weights, numbers, exit_rates, initial, labels, actions, rewards, is_rational) =
            Default::default();
        Self {
            kind,
            choices: vec![0],
            branches: vec![0],
            targets,
            weights,
            numbers,
            exit_rates,
            initial,
            labels,
            actions,
            rewards,
            is_rational,
        }
    }

    pub fn states(&self) -> usize {
        self.choices.len() - 1
    }

    /// How many choices all states have.
    pub fn all_choices(&self) -> usize {
        self.branches.len() - 1
    }

    #[inline]
    pub fn choices_of(&self, state: usize) -> std::ops::Range<usize> {
        self.choices[state] as usize..self.choices[state + 1] as usize
    }

    #[inline]
    pub fn branches_of(&self, choice: usize) -> std::ops::Range<usize> {
        self.branches[choice] as usize..self.branches[choice + 1] as usize
    }

    #[inline]
    pub fn number(&self, number: u32) -> &Rational {
        &self.numbers[number as usize].0
    }

    /// The place of a new, exact number.
    pub fn add_number(&mut self, number: Rational) -> u32 {
        self.numbers.push((number, true));
        self.numbers.len() as u32 - 1
    }
}
