//! Branching bisimilarity in O(m log n), after Groote and Jansen (CONCUR 2025).
//!
//! Blocks are joined into *constellations*. A *bottom* state has no inert step. Between two rounds,
//! each bottom state has every move that any state of its block has, silent steps within the
//! constellation aside. A round gives a block that has at most half of a constellation one of its
//! own, and mends that rule in time proportional to the steps into and out of this block, to the
//! smaller part of each split, and to the steps of the states that have just become bottom states.

mod blocks;
mod bottoms;
mod bundles;
mod engine;
mod graph;
mod moves;
mod search;

use self::bottoms::Bottoms;
use self::engine::Engine;
use self::moves::Moves;
use crate::Error;
use crate::transitions::{SILENT, Step, Transitions};
use crate::watch::Pulse;

const NONE: u32 = u32::MAX;

pub(super) struct Refined {
    pub(super) classes: Vec<u32>,
    /// For each class beyond the given ones, the one that it has left.
    pub(super) parents: Vec<u32>,
    pub(super) visits: usize,
}

/// Arrivals by label, each chained to the one before it with the same label, counted from 1.
struct ByLabel {
    last: Vec<u32>,
    labels: Vec<u32>,
    chained: Vec<(u32, u32)>,
}

/// Refines `count` classes, which separate no equivalent states and have no cycle of inert steps.
#[inline]
pub(super) fn refine(
    system: &Transitions,
    classes: Vec<u32>,
    count: usize,
    mut pulse: Pulse<'_>,
) -> Result<Refined, Error> {
    let mut engine = Engine::new(system, classes, count);
    let (mut moves, mut bottoms) = (Moves::new(system.states()), Bottoms::default());
    let mut by_label = ByLabel { last: vec![0; system.labels], labels: vec![], chained: vec![] };
    let (mut places, key) = (Vec::new(), |label, to| Step { label, target: 0 }.towards(to));

    for (place, arrival) in (0..).zip(&engine.graph.arrivals.items) {
        if arrival.label != SILENT && !engine.blocks.is_alone(arrival.source) {
            by_label.push(arrival.label, place);
        }
    }
    while let Some(label) = by_label.pop(&mut places) {
        moves.regroup(&mut engine, key(label, 0), &places);
        moves.clear();
        pulse.beat(places.len(), count)?;
    }
    by_label.chained = Vec::new();
    bottoms.settle(&mut engine, &mut pulse)?;

    while let Some((block, old)) = engine.blocks.isolate_one() {
        let before = engine.search.visits;
        collect(&mut engine, block, old, &mut places, &mut by_label);
        let (new, mut next) = (engine.blocks.constellation(block), Some(key(SILENT, old)));
        while let Some(key_now) = next {
            moves.regroup(&mut engine, key_now, &places);
            moves.split(&mut engine);
            moves.clear();
            next = by_label.pop(&mut places).map(|label| key(label, new));
        }
        bottoms.settle(&mut engine, &mut pulse)?;
        pulse.beat(engine.search.visits - before, engine.blocks.count())?;
    }
    Ok(Refined { classes: engine.blocks.of, parents: engine.parents, visits: engine.search.visits })
}

/// Lists the steps that get a new move when a block leaves a constellation: its silent ones into
/// what is left, and those into it. A state that is alone in its block is never looked at again.
#[inline]
fn collect(
    engine: &mut Engine<'_>,
    block: u32,
    old: u32,
    leaving: &mut Vec<u32>,
    entering: &mut ByLabel,
) {
    let Engine { graph, blocks, search, .. } = engine;
    leaving.clear();
    for &state in blocks.members(block) {
        search.visits += graph.weight(state);
        for (place, arrival) in graph.arrivals.span(state).zip(&graph.arrivals[state]) {
            let is_inert = arrival.label == SILENT && blocks.of[arrival.source as usize] == block;
            if !is_inert && !blocks.is_alone(arrival.source) {
                entering.push(arrival.label, place as u32);
            }
        }
        if !blocks.is_alone(state) {
            let is_left = |target: u32| blocks.constellation(blocks.of[target as usize]) == old;
            leaving
                .extend(graph.departures[state].iter().filter(|it| is_left(it.0)).map(|it| it.1));
        }
    }
}

impl ByLabel {
    #[inline]
    fn push(&mut self, label: u32, place: u32) {
        let last = &mut self.last[label as usize];
        self.labels.extend((*last == 0).then_some(label));
        self.chained.push((place, *last));
        *last = self.chained.len() as u32;
    }

    /// Some label, whose arrivals replace the `places`.
    #[inline]
    fn pop(&mut self, places: &mut Vec<u32>) -> Option<u32> {
        let label = self.labels.pop()?;
        let mut next = std::mem::take(&mut self.last[label as usize]);
        places.clear();
        while let Some(index) = next.checked_sub(1) {
            places.push(self.chained[index as usize].0);
            next = self.chained[index as usize].1;
        }
        if self.labels.is_empty() {
            self.chained.clear();
        }
        Some(label)
    }
}
