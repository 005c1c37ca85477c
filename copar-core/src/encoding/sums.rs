//! The refinement interface of weighted maps.

use super::sum_tree::{SumTrees, Tree};
use super::{Encoding, Refinement};
use crate::weight::Addition;

/// The weight for a block is the sum over the edges into it. `None` is the neutral sum.
pub struct Sums<M: Addition> {
    trees: SumTrees<M>,
}

pub enum Total<W> {
    /// With subtraction, the sum is all there is to keep.
    Sum(Option<W>),
    /// Without it, the summands are kept too.
    Summands(Tree),
}

impl<M: Addition> Default for Sums<M> {
    fn default() -> Self {
        Self { trees: SumTrees::default() }
    }
}

impl<M: Addition> Sums<M> {
    fn total(&mut self, weights: &[M::Weight]) -> Total<M::Weight> {
        match M::SUBTRACT {
            Some(_) => Total::Sum(M::sum(weights)),
            None => Total::Summands(self.trees.plant(weights)),
        }
    }

    fn sum(&self, total: &Total<M::Weight>) -> Option<M::Weight> {
        match total {
            Total::Sum(sum) => sum.clone(),
            Total::Summands(tree) => self.trees.sum(*tree).cloned(),
        }
    }
}

impl<M: Addition, E: Encoding<Label = M::Weight>> Refinement<E> for Sums<M> {
    type Weight = Total<M::Weight>;
    /// The sum into S, and into C∖S.
    type Key = (Option<M::Weight>, Option<M::Weight>);

    fn init(&mut self, _: &E::Shape, weights: &[M::Weight]) -> Self::Weight {
        self.total(weights)
    }

    fn update(
        &mut self,
        weights: &[M::Weight],
        rest: &mut Self::Weight,
    ) -> (Self::Weight, Self::Key) {
        let part = self.total(weights);
        let into_part = self.sum(&part);
        match rest {
            Total::Summands(tree) => self.trees.remove(tree, weights),
            Total::Sum(sum) => {
                if let (Some(subtract), Some(into_part)) = (M::SUBTRACT, &into_part) {
                    let whole = sum.take().or_else(M::neutral);
                    *sum = whole.and_then(|whole| M::unless_neutral(subtract(&whole, into_part)));
                }
            }
        }
        (part, (into_part, self.sum(rest)))
    }
}
