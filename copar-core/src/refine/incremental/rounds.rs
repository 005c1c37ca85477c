//! The incremental engine, with its splitters in an order that yields Moore's rounds.
//!
//! A round splits off the blocks of states that the round before has made, each with the members
//! that it had then. Blocks of inner values are split off at once, as they are part of the same
//! step. No node is in a splitter more often than in any other order, so the time bound holds.

use super::{Engine, sorts};
use crate::column::Outline;
use crate::refine::history::Birth;

pub(in crate::refine) struct Rounds<'a> {
    engine: Engine<'a>,
    states: u32,
    count: u32,
    /// One for each block.
    births: Vec<Birth>,
    /// The blocks of states that the last round has made.
    waiting: Vec<u32>,
}

impl<'a> Rounds<'a> {
    /// Runs the first round.
    pub(in crate::refine) fn first(outline: &'a Outline<'a>, states: usize) -> Self {
        let sorts = sorts::sorts(outline, states);
        let engine = Engine::new(&sorts, &vec![0; states]);
        // Each sort starts as one block, whose number is that of the sort.
        let mut births = vec![Birth::default(); sorts.len()];
        let birth = |&block| Birth { parent: engine.blocks.sort_of(block) as u32, round: 1 };
        births.extend(engine.blocks.splitters.iter().map(birth));
        let mut rounds = Self { engine, states: states as u32, count: 1, births, waiting: vec![] };
        rounds.split_off_inner_blocks();
        rounds
    }

    pub(in crate::refine) fn next(&mut self) {
        self.count += 1;
        let blocks = &self.engine.blocks;
        let spans: Vec<_> = self.waiting.drain(..).map(|block| blocks.span(block)).collect();
        spans.into_iter().for_each(|span| self.split_off(span));
        self.split_off_inner_blocks();
    }

    fn split_off_inner_blocks(&mut self) {
        while let Some(block) = self.engine.blocks.splitters.pop() {
            match self.engine.blocks.sort_of(block) {
                0 => self.waiting.push(block),
                _ => self.split_off(self.engine.blocks.span(block)),
            }
        }
    }

    fn split_off(&mut self, span: std::ops::Range<usize>) {
        self.engine.collect_edges_into(span);
        while let Some(parent) = self.engine.step.touched_blocks.pop() {
            let before = self.engine.blocks.splitters.len();
            self.engine.split(parent);
            let born = self.engine.blocks.splitters.len() - before;
            self.births.extend(std::iter::repeat_n(Birth { parent, round: self.count }, born));
        }
    }

    pub(in crate::refine) fn count(&self) -> u32 {
        self.count
    }

    pub(in crate::refine) fn is_finished(&self) -> bool {
        self.waiting.is_empty()
    }

    /// The block of each state.
    pub(in crate::refine) fn classes(&self) -> Vec<u32> {
        (0..self.states).map(|state| self.engine.blocks.block_of(state)).collect()
    }

    pub(in crate::refine) fn into_births(self) -> Vec<Birth> {
        self.births
    }
}
