//! The maps q under which the laws are tried.

use std::collections::BTreeMap;
use std::fmt;

use crate::mix::scramble;

/// Up to this many states, every way to merge them is tried.
const EXHAUSTED_STATES: usize = 5;

/// How many ways are drawn for more states than that.
const DRAWN_MAPS: usize = 64;

/// A map on the states of a value. It leaves other numbers as they are.
#[derive(Clone, Default)]
pub(super) struct StateMap(BTreeMap<usize, usize>);

impl StateMap {
    pub(super) fn of(&self, state: usize) -> usize {
        self.0.get(&state).copied().unwrap_or(state)
    }

    /// Whether no other state has the same image.
    pub(super) fn keeps_apart(&self, state: usize) -> bool {
        self.0.values().filter(|&&image| image == self.of(state)).count() <= 1
    }

    /// The maps that merge some of these distinct states, each into the first of its class.
    pub(super) fn mergings(states: &[usize]) -> Vec<Self> {
        if states.len() > EXHAUSTED_STATES {
            let mut dice = Dice::default();
            let drawn = (0..DRAWN_MAPS).map(|_| {
                let (classes, mut firsts) = (1 + dice.below(2 * states.len()), BTreeMap::new());
                let pair = |&state| (state, *firsts.entry(dice.below(classes)).or_insert(state));
                states.iter().map(pair).collect()
            });
            return drawn.collect();
        }
        states.iter().fold(vec![Self::default()], |maps, &state| {
            maps.iter().flat_map(|map| map.extensions(state)).collect()
        })
    }

    /// The ways to add a state: in a class of its own, or in one that is there.
    fn extensions(&self, state: usize) -> impl Iterator<Item = Self> {
        let firsts = self.0.iter().filter(|(state, image)| state == image).map(|(&first, _)| first);
        [state].into_iter().chain(firsts).map(move |image| {
            let mut extended = self.clone();
            extended.0.insert(state, image);
            extended
        })
    }
}

impl FromIterator<(usize, usize)> for StateMap {
    fn from_iter<I: IntoIterator<Item = (usize, usize)>>(pairs: I) -> Self {
        Self(pairs.into_iter().collect())
    }
}

impl fmt::Display for StateMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "q = {:?}", self.0)
    }
}

/// Arbitrary choices that are the same in every run.
#[derive(Default)]
pub(super) struct Dice(u64);

impl Dice {
    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.0 += 1;
        (scramble(scramble(self.0, 0), 1) % bound as u64) as usize
    }

    pub(super) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.below(last + 1)));
    }
}

/// A user's F(q).
pub(super) type Map<'a, V> = &'a dyn Fn(&V, &dyn Fn(usize) -> usize) -> V;
