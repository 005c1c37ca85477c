//! `P`: finite sets.

use copar_syntax::Operator;

use super::{Encoding, Merge, Refinement, Unit};

/// `P`: finite sets, as a `Vec` in which order and repeats do not count.
#[derive(Clone, Copy, Debug)]
pub struct Powerset;

impl Encoding for Powerset {
    type Value<S> = Vec<S>;
    type Shape = Unit;
    type Label = Unit;

    fn encode<S>(members: Vec<S>, mut edge: impl FnMut(Unit, S)) -> Unit {
        members.into_iter().for_each(|member| edge(Unit, member));
        Unit
    }

    fn decode<S>(_: &Unit, edges: Vec<(Unit, S)>) -> Option<Vec<S>> {
        Some(edges.into_iter().map(|(_, member)| member).collect())
    }

    fn operator() -> Operator {
        Operator::Powerset
    }
}

impl Merge for Powerset {
    type Refinement = Counts;

    fn merge(labels: &mut Vec<Unit>) {
        labels.truncate(1);
    }
}

/// Paige and Tarjan's counts: the weight for a block is the number of edges into it.
#[derive(Default)]
pub struct Counts;

impl Refinement<Powerset> for Counts {
    type Weight = u32;
    /// Whether there is an edge into S, and into C∖S.
    type Key = (bool, bool);

    fn init(&mut self, _: &Unit, labels: &[Unit]) -> u32 {
        labels.len() as u32
    }

    fn update(&mut self, labels: &[Unit], weight: &mut u32) -> (u32, (bool, bool)) {
        let into_part = labels.len() as u32;
        *weight -= into_part;
        (into_part, (into_part > 0, *weight > 0))
    }
}
