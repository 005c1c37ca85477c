//! A functor as a user writes it, with a refinement interface of its own.

use std::collections::BTreeMap;

use copar_core::functors::Unit;
use copar_core::{Encoding, Merge, Refinement};

/// A partial map from letters to states.
pub struct Sparse;

impl Encoding for Sparse {
    type Value<S> = BTreeMap<char, S>;
    type Shape = Unit;
    type Label = char;

    fn encode<S>(map: BTreeMap<char, S>, mut edge: impl FnMut(char, S)) -> Unit {
        map.into_iter().for_each(|(letter, state)| edge(letter, state));
        Unit
    }

    fn decode<S>(_: &Unit, edges: Vec<(char, S)>) -> Option<BTreeMap<char, S>> {
        let count = edges.len();
        Some(BTreeMap::from_iter(edges)).filter(|map| map.len() == count)
    }
}

impl Merge for Sparse {
    type Refinement = Letters;

    // Two letters stay two edges when their targets become one.
    fn merge(_: &mut Vec<char>) {}
}

/// The letters that lead into C are known, so those that lead into S tell all.
#[derive(Default)]
pub struct Letters;

impl Refinement<Sparse> for Letters {
    type Weight = ();
    type Key = Vec<char>;

    fn init(&mut self, _: &Unit, _: &[char]) {}

    fn update(&mut self, letters: &[char], (): &mut ()) -> ((), Vec<char>) {
        let mut key = letters.to_vec();
        key.sort_unstable();
        ((), key)
    }
}
