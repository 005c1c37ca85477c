//! Where a system starts.

use smallvec::SmallVec;

use super::State;
use crate::table::Table;
use crate::weight::check_distribution;
use crate::{Error, Rational};

/// Distinct states in the order of their first mention and, for a distribution, their weights.
#[derive(Clone, Default)]
pub(crate) struct Initial {
    states: SmallVec<[State; 2]>,
    /// All are positive.
    weights: Option<Vec<Rational>>,
}

impl Initial {
    pub(crate) fn of_states(states: impl IntoIterator<Item = State>) -> Self {
        let mut states: SmallVec<_> = states.into_iter().collect();
        if states.len() > 1 {
            let mut distinct = Table::default();
            states.retain(|state| distinct.len() == distinct.intern(*state) as usize);
        }
        Self { states, weights: None }
    }

    pub(crate) fn of_distribution(
        pairs: impl IntoIterator<Item = (State, Rational)>,
    ) -> Result<Self, Error> {
        let pairs: Vec<_> = pairs.into_iter().collect();
        check_distribution(pairs.iter().map(|(_, weight)| weight))
            .map_err(|error| error.within("the initial distribution"))?;
        Ok(Self::merged(pairs.into_iter().filter(|(_, weight)| !weight.is_zero())))
    }

    /// The same for a caller's states, which a system with `count` states must have, even at weight 0.
    pub(super) fn of_distribution_below(
        count: usize,
        pairs: impl IntoIterator<Item = (State, Rational)>,
    ) -> Result<Self, Error> {
        let checked = pairs.into_iter().map(|pair| pair.0.below(count).map(|_| pair));
        Self::of_distribution(checked.collect::<Result<Vec<_>, _>>()?)
    }

    fn merged(pairs: impl Iterator<Item = (State, Rational)>) -> Self {
        let (mut states, mut weights) = (Table::default(), Vec::<Rational>::new());
        for (state, weight) in pairs {
            match weights.get_mut(states.intern(state) as usize) {
                Some(sum) => *sum = &*sum + &weight,
                None => weights.push(weight),
            }
        }
        Self { states: states.into_vec().into(), weights: Some(weights) }
    }

    /// Refuses states that a system with `count` states does not have.
    pub(crate) fn below(self, count: usize) -> Result<Self, Error> {
        self.states.iter().try_for_each(|state| state.below(count).map(drop))?;
        Ok(self)
    }

    /// The image under a map that may merge states.
    pub(crate) fn rename(&self, map: &[u32]) -> Self {
        let states = self.states.iter().map(|state| State(map[state.index()]));
        match &self.weights {
            None => Self::of_states(states),
            Some(weights) => Self::merged(states.zip(weights.iter().cloned())),
        }
    }

    pub(crate) fn states(&self) -> &[State] {
        &self.states
    }

    pub(crate) fn weights(&self) -> Option<&[Rational]> {
        self.weights.as_deref()
    }
}
