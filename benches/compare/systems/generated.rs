//! A labelled transition system of any size, whose number of classes is known.
//!
//! It is two copies of one random system, with each edge led into either copy, so twins are
//! equivalent. No others are: `TICK` edges form a cycle, on which only one state has a `MARK` edge.

use copar_core::{Coalgebra, Error, functor};
use fastrand::Rng;

const EDGES_PER_STATE: usize = 5;
const TICK: u8 = 0;
const MARK: u8 = 1;
/// Each of a state's other edges has two labels of its own to choose from, so that none repeats.
const FIRST_RANDOM_LABEL: usize = 2;

functor! { pub Lts = P(u8 * X); }

/// The numbers of states, edges and classes of the system with about this many edges.
pub fn sizes(edges: usize) -> (usize, usize, usize) {
    let classes = edges / EDGES_PER_STATE / 2;
    (2 * classes, 2 * classes * EDGES_PER_STATE, classes)
}

pub fn build(states: usize) -> Result<Coalgebra<Lts>, Error> {
    let (half, mut copies) = (states / 2, Rng::with_seed(states as u64));
    Coalgebra::from_values((0..states).map(|state| {
        let class = state % half;
        let mut random = Rng::with_seed(class as u64);
        let edge = |place: usize| {
            let (label, target) = match (place, class) {
                (0, _) => (TICK, (class + 1) % half),
                (1, 0) => (MARK, class),
                _ => {
                    let label = FIRST_RANDOM_LABEL + 2 * place + random.usize(..2);
                    (label as u8, random.usize(..half))
                }
            };
            (label, target + half * copies.usize(..2))
        };
        (0..EDGES_PER_STATE).map(edge).collect()
    }))
}
