//! `Seq`: finite sequences, and with them the rules of every polynomial functor.

use copar_syntax::Operator;
use smallvec::SmallVec;

use super::{Encoding, Merge, Refinement, Unit};
use crate::Error;
use crate::mix::{scramble, widen};

/// `Seq`: finite sequences, as a `Vec`. It serves alphabets and arities known only at run time.
#[derive(Clone, Copy, Debug)]
pub struct Seq;

impl Encoding for Seq {
    type Value<S> = Vec<S>;
    type Shape = Unit;
    /// The position.
    type Label = u32;

    const IS_SEQUENCE: bool = true;

    fn encode<S>(items: Vec<S>, mut edge: impl FnMut(u32, S)) -> Unit {
        (0..).zip(items).for_each(|(position, item)| edge(position, item));
        Unit
    }

    fn decode<S>(_: &Unit, mut edges: Vec<(u32, S)>) -> Option<Vec<S>> {
        edges.sort_unstable_by_key(|&(position, _)| position);
        (0..)
            .zip(edges)
            .map(|(next, (position, item))| (next == position).then_some(item))
            .collect()
    }

    fn check<'a>(_: &Unit, positions: impl Iterator<Item = &'a u32> + Clone) -> Result<(), Error> {
        if (0..).zip(positions).all(|(next, &position)| next == position) {
            return Ok(());
        }
        Err(Error::invalid_value("the positions of a sequence must count up from 0"))
    }

    fn operator() -> Operator {
        Operator::Seq
    }
}

impl Merge for Seq {
    type Refinement = Positions;

    fn merge(_: &mut Vec<u32>) {}

    fn fingerprint(&position: &u32) -> Option<u64> {
        Some(scramble(widen(position + 1), 0))
    }
}

/// The positions in C are known already, so those in S tell all, and no weight is needed.
#[derive(Default)]
pub struct Positions;

impl Refinement<Seq> for Positions {
    type Weight = ();
    type Key = SmallVec<[u32; 4]>;

    fn init(&mut self, _: &Unit, _: &[u32]) {}

    fn update(&mut self, positions: &[u32], (): &mut ()) -> ((), Self::Key) {
        let mut key = SmallVec::from_slice(positions);
        key.sort_unstable();
        ((), key)
    }
}
