//! What the engine knows, and how a split changes it.

use super::blocks::Blocks;
use super::bundles::Bundles;
use super::graph::Graph;
use super::search::{Search, Side};
use crate::transitions::Transitions;

pub(super) struct Engine<'a> {
    pub(super) graph: Graph<'a>,
    pub(super) blocks: Blocks,
    pub(super) bundles: Bundles,
    /// For each state, how many inert steps it has.
    pub(super) inert: Vec<u32>,
    /// The bottom states that may lack a bundle of their block.
    pub(super) fresh: Vec<u32>,
    pub(super) search: Search,
    /// For each block that was made here, the one that it has left.
    pub(super) parents: Vec<u32>,
}

/// The [`Ground`](super::search::Ground) of an engine, beside which its search can be borrowed.
macro_rules! ground {
    ($engine:expr) => {
        $crate::silent::bounded::search::Ground {
            graph: &$engine.graph,
            block_of: &$engine.blocks.of,
            inert: &$engine.inert,
        }
    };
}
pub(super) use ground;

impl<'a> Engine<'a> {
    /// No step is in a bundle yet.
    #[inline]
    pub(super) fn new(system: &'a Transitions, classes: Vec<u32>, count: usize) -> Self {
        let (graph, mut blocks) = (Graph::new(system), Blocks::new(classes, count));
        let states = 0..system.states() as u32;
        let inert = states.clone().map(|state| {
            let targets = graph.departures[state].iter().map(|&(target, _)| target as usize);
            targets.filter(|&target| blocks.of[target] == blocks.of[state as usize]).count() as u32
        });
        let inert: Vec<_> = inert.collect();
        let fresh: Vec<_> = states.clone().filter(|&state| inert[state as usize] == 0).collect();
        fresh.iter().for_each(|&state| blocks.make_bottom(state));
        let (bundles, search) =
            (Bundles::new(states.len(), system.edges()), Search::new(states.len()));
        Self { graph, blocks, bundles, inert, fresh, search, parents: Vec::new() }
    }

    /// Moves the side that the search has found to a new block. Tells what each of two bundles is
    /// then called on the reaching side.
    #[inline]
    pub(super) fn split(&mut self, side: Side, asked: [u32; 2]) -> [u32; 2] {
        let Self { graph, blocks, bundles, inert, fresh, search, parents } = self;
        let moved = search.found(side);
        let old = blocks.of[moved[0] as usize];
        let twins = bundles.carve(moved, blocks.carve(old, moved), asked);
        parents.push(old);
        moved
            .iter()
            .filter(|&&state| inert[state as usize] == 0)
            .for_each(|&state| blocks.make_bottom(state));

        // Silent steps cross only from the reaching side to the other.
        let mut cut = |source: u32, other_end: u32| {
            if blocks.of[other_end as usize] == old {
                inert[source as usize] -= 1;
                if inert[source as usize] == 0 {
                    blocks.make_bottom(source);
                    fresh.push(source);
                }
            }
        };
        for &state in moved {
            match side {
                Side::Reaching => {
                    graph.departures[state].iter().for_each(|&(to, _)| cut(state, to))
                }
                Side::Avoiding => graph.silent_sources(state).for_each(|from| cut(from, from)),
            }
        }
        if side == Side::Reaching { twins } else { asked }
    }
}
