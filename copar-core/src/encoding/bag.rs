//! `B`: finite multisets.

use copar_syntax::Operator;

use super::weighted::merge_as_weighted;
use super::{Encoding, Unit};
use crate::limits::MAX_BAG_SIZE;
use crate::weight::N;
use crate::{Error, ErrorKind};

/// `B`: finite multisets, as a `Vec` in which repeats count and order does not.
///
/// A member is stored once with its count, but a value that is read back spells out each repeat.
/// For large counts, `N^` is the same functor with pairs for values. A bag of more than
/// 2<sup>32</sup> − 1 members is refused.
#[derive(Clone, Copy, Debug)]
pub struct Bag;

impl Encoding for Bag {
    type Value<S> = Vec<S>;
    type Shape = Unit;
    type Label = u64;

    fn encode<S>(members: Vec<S>, mut edge: impl FnMut(u64, S)) -> Unit {
        members.into_iter().for_each(|member| edge(1, member));
        Unit
    }

    fn decode<S>(_: &Unit, edges: Vec<(u64, S)>) -> Option<Vec<S>> {
        edges.into_iter().map(|(count, member)| (count == 1).then_some(member)).collect()
    }

    fn unmerge(&count: &u64) -> impl Iterator<Item = u64> {
        std::iter::repeat_n(1, count as usize)
    }

    fn check<'a>(_: &Unit, counts: impl Iterator<Item = &'a u64> + Clone) -> Result<(), Error> {
        let size: u128 = counts.map(|&count| u128::from(count)).sum();
        if size <= u128::from(MAX_BAG_SIZE) {
            return Ok(());
        }
        let message = format!(
            "the counts of a bag add up to {size}, above the limit of {MAX_BAG_SIZE}; \
             `Q^` has no such limit"
        );
        Err(Error::new(ErrorKind::Limit, message))
    }

    fn operator() -> Operator {
        Operator::Bag
    }
}

merge_as_weighted!(Bag, N);
