//! What is known of one formula, state by state.

use foldhash::fast::RandomState;
use hashbrown::HashMap;

/// A table over all states is smaller once more than one state in this many is known.
const DENSE: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Truth {
    /// It is being worked out.
    Open,
    False,
    True,
}

pub(super) enum Truths {
    Sparse(HashMap<u32, Truth, RandomState>),
    Dense(Vec<Option<Truth>>),
}

impl Truths {
    #[inline]
    pub(super) fn new() -> Self {
        Self::Sparse(HashMap::default())
    }

    #[inline]
    pub(super) fn get(&self, state: u32) -> Option<Truth> {
        match self {
            Self::Sparse(known) => known.get(&state).copied(),
            Self::Dense(all) => all[state as usize],
        }
    }

    #[inline]
    pub(super) fn set(&mut self, state: u32, truth: Truth, states: usize) {
        match self {
            Self::Dense(all) => all[state as usize] = Some(truth),
            Self::Sparse(known) => {
                known.insert(state, truth);
                if known.len() * DENSE > states {
                    let mut all = vec![None; states];
                    known.iter().for_each(|(&state, &truth)| all[state as usize] = Some(truth));
                    *self = Self::Dense(all);
                }
            }
        }
    }
}

impl From<bool> for Truth {
    #[inline]
    fn from(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }
}
