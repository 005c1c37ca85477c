//! Two monoids and a functor as users write them.

use std::fmt;
use std::num::ParseIntError;
use std::str::FromStr;

use copar_core::functors::ByMerge;
use copar_core::{Encoding, Merge, Monoid};

/// Counts that stop at three. There is no subtraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Few(pub u8);

impl Monoid for Few {
    fn neutral() -> Self {
        Self(0)
    }

    fn add(&self, other: &Self) -> Self {
        Self((self.0 + other.0).min(3))
    }
}

impl fmt::Display for Few {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for Few {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        text.parse().map(|count: u8| Self(count.min(3)))
    }
}

/// The integers modulo `M`, where weights cancel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modulo<const M: u32>(pub u32);

impl<const M: u32> Monoid for Modulo<M> {
    const SUBTRACT: Option<fn(&Self, &Self) -> Self> =
        Some(|whole, part| Self((whole.0 + M - part.0) % M));

    fn neutral() -> Self {
        Self(0)
    }

    fn add(&self, other: &Self) -> Self {
        Self((self.0 + other.0) % M)
    }
}

impl<const M: u32> fmt::Display for Modulo<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<const M: u32> FromStr for Modulo<M> {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        text.parse().map(|number: u32| Self(number % M))
    }
}

/// Whether a state accepts, and a set of lettered moves. It has no refinement interface of its own.
pub struct Moves;

impl Encoding for Moves {
    type Value<S> = (bool, Vec<(char, S)>);
    type Shape = bool;
    type Label = char;

    fn encode<S>((accepts, moves): Self::Value<S>, mut edge: impl FnMut(char, S)) -> bool {
        moves.into_iter().for_each(|(letter, state)| edge(letter, state));
        accepts
    }

    fn decode<S>(&accepts: &bool, moves: Vec<(char, S)>) -> Option<Self::Value<S>> {
        Some((accepts, moves))
    }
}

impl Merge for Moves {
    type Refinement = ByMerge<Self>;

    fn merge(letters: &mut Vec<char>) {
        letters.sort_unstable();
        letters.dedup();
    }
}
