//! A minimal DFA as a dense table.

use std::marker::PhantomData;

use super::letters::check_steps;
use super::outputs::NEUTRAL;
use crate::Error;
use crate::encoding::Symbol;
use crate::transitions::{FIRST_LABEL, Transitions};

/// A minimal DFA over the letters `L`, with the outputs `O`, that takes two look-ups per letter.
///
/// It comes from [`Modulo::table`](crate::Modulo::table). Letters that all states treat alike share
/// a column. Characters beyond the first 256 are found by a binary search.
///
/// ```
/// use copar_core::functors::Ranges;
/// use copar_core::{Coalgebra, Language, functor};
///
/// let (digits, _) = Coalgebra::<functor!(2 * Ranges<u8>(X))>::explore([false], |&has_one| {
///     (has_one, vec![(Some(b'0'..=b'9'), true)])
/// })?;
/// let table = digits.modulo(Language).table()?;
/// assert!(*table.run(*b"2048") && !*table.run(*b"20.48"));
/// assert_eq!(table.longest_match(*b"20.48"), Some((2, &true)));
/// assert!(table.to_rust("digits", |&accepts| accepts)?.contains("pub fn longest_match"));
/// # Ok::<(), copar_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table<L, O> {
    /// The class of each of the first 256 letters. Class 0 leads nowhere.
    pub(super) low: Vec<u32>,
    /// The first letter of each run of one class, and that class.
    pub(super) runs: Vec<(u32, u32)>,
    pub(super) classes: usize,
    /// For each state and class. State 0 is dead, and state 1 the start.
    pub(super) next: Vec<u32>,
    /// For each state, its place in `values`.
    pub(super) outputs: Vec<u32>,
    pub(super) values: Vec<O>,
    letters: PhantomData<fn(L)>,
}

impl<L: Symbol, O> Table<L, O> {
    /// Each of the disjoint `ranges` is a first and a last letter, and a label of the DFA.
    pub(super) fn new(
        dfa: &Transitions,
        mut ranges: Vec<(u32, u32, u32)>,
        values: &[O],
    ) -> Result<Self, Error>
    where
        O: Clone,
    {
        let (dfa, merged) = super::letters::Letters::merge(dfa);
        let mut class_of =
            vec![0; ranges.iter().map(|range| range.2 as usize + 1).max().unwrap_or(0)];
        for label in FIRST_LABEL..dfa.labels as u32 {
            merged.0[label]
                .iter()
                .for_each(|&old| class_of[old as usize] = label + 1 - FIRST_LABEL);
        }
        ranges.sort_unstable();
        let mut runs = vec![(0, 0)];
        for (first, last, label) in ranges {
            runs.pop_if(|run| run.0 == first);
            runs.extend([(first, class_of[label as usize]), (last + 1, 0)]);
        }
        runs.dedup_by_key(|run| run.1);

        let (classes, states) = (dfa.labels + 1 - FIRST_LABEL as usize, 1 + dfa.states().max(1));
        check_steps(states.saturating_mul(classes))?;
        let (mut next, mut outputs) = (vec![0; states * classes], vec![NEUTRAL; states]);
        for (state, &output) in (0..).zip(&dfa.outputs) {
            let row = &mut next[(state as usize + 1) * classes..];
            dfa.steps[state]
                .iter()
                .for_each(|step| row[(step.label + 1 - FIRST_LABEL) as usize] = step.target + 1);
            outputs[state as usize + 1] = output;
        }
        let low = (0..256).map(|code| class_in(&runs, code)).collect();
        Ok(Self {
            low,
            runs,
            classes,
            next,
            outputs,
            values: values.to_vec(),
            letters: PhantomData,
        })
    }

    /// The number of states, without the dead one.
    pub fn state_count(&self) -> usize {
        self.outputs.len() - 1
    }

    /// The number of classes of letters, with one for those that lead nowhere.
    pub fn class_count(&self) -> usize {
        self.classes
    }

    /// The states after each letter, up to the first dead one.
    fn states(&self, input: impl IntoIterator<Item = L>) -> impl Iterator<Item = usize> {
        let mut input = input.into_iter();
        std::iter::successors(Some(1), move |&state| {
            let code = (state != 0).then(|| input.next())??.into();
            let class =
                self.low.get(code as usize).copied().unwrap_or_else(|| class_in(&self.runs, code));
            Some(self.next[state * self.classes + class as usize] as usize)
        })
    }

    /// The output of a whole word.
    pub fn run(&self, input: impl IntoIterator<Item = L>) -> &O {
        &self.values[self.outputs[self.states(input).last().unwrap_or(0)] as usize]
    }

    /// The number of letters and the output of the longest prefix whose output is not the neutral one.
    pub fn longest_match(&self, input: impl IntoIterator<Item = L>) -> Option<(usize, &O)> {
        let outputs = self.states(input).map(|state| self.outputs[state]).enumerate();
        let (length, output) = outputs.filter(|&(_, output)| output != NEUTRAL).last()?;
        Some((length, &self.values[output as usize]))
    }
}

#[inline]
fn class_in(runs: &[(u32, u32)], code: u32) -> u32 {
    runs[runs.partition_point(|run| run.0 <= code) - 1].1
}
