//! The incremental engine: partition refinement through the refinement interface.
//!
//! Blocks are joined into *compound blocks*, at first one per sort. The nodes of one block always
//! look alike through the compound blocks, and each keeps a weight for those it has edges into. A
//! step splits a block S off its compound block C, updates the weights of the nodes with edges into
//! S, and splits their blocks by the keys that result. S is never the largest part of a split, so a
//! node is in S at most log n + 1 times. In the end the blocks are the compound blocks, and stable.

mod blocks;
mod rounds;
mod sorts;

use std::ops::Range;

use self::blocks::Blocks;
pub(super) use self::rounds::Rounds;
use self::sorts::Sort;
use crate::Error;
use crate::buckets::running_sums;
use crate::column::{Exact, Interface, Outline, Rows, Scratch, Touch};
use crate::watch::Pulse;

struct Engine<'a> {
    blocks: Blocks,
    /// One for each sort.
    interfaces: Vec<Box<dyn Interface + 'a>>,
    /// The edges into node `y` are those from `incoming[y]` up to `incoming[y + 1]`.
    incoming: Vec<u32>,
    edges: Vec<Edge>,
    step: Step,
    visits: usize,
}

#[derive(Clone, Copy, Default)]
struct Edge {
    source: u32,
    label: u32,
    /// Where the source keeps its weight for the compound block of the target.
    slot: u32,
}

/// The lists of one step, kept for their memory.
#[derive(Default)]
struct Step {
    /// The edges into S, each with the one before it that has the same source, counted from 1.
    hits: Vec<(u32, u32)>,
    /// For each node, its last hit, counted from 1. Zero between steps.
    last_hits: Vec<u32>,
    touched_blocks: Vec<u32>,
    /// For one block, its nodes with edges into S, and those edges and their labels, node by node.
    touches: Vec<Touch>,
    edges: Vec<u32>,
    labels: Vec<u32>,
}

/// Behavioural equivalence, from a `coarse` partition that separates no equivalent states.
/// Also counts the edges that it visits.
pub(super) fn refine(
    outline: &Outline<'_>,
    coarse: &[u32],
    mut pulse: Pulse<'_>,
) -> Result<(Vec<u32>, usize), Error> {
    let sorts = sorts::sorts(outline, coarse.len());
    let mut engine = Engine::new(&sorts, coarse);
    while let Some(splitter) = engine.blocks.splitters.pop() {
        engine.collect_edges_into(engine.blocks.span(splitter));
        while let Some(block) = engine.step.touched_blocks.pop() {
            engine.split(block);
        }
        pulse.beat(engine.step.hits.len(), 0)?;
    }
    Ok((engine.blocks.into_classes(coarse.len()), engine.visits))
}

/// Groups the nodes of each sort by their values up to `coarse`, which tells at least their shapes.
fn initial_blocks(sorts: &[Sort<'_>], coarse: &[u32]) -> Blocks {
    let mut blocks = Blocks::new(sorts.iter().map(|sort| sort.nodes.clone()));
    let mut scratch = Scratch::default();
    for (block, sort) in (0..).zip(sorts).filter(|(_, sort)| !sort.nodes.is_empty()) {
        let mut codes = sort.outline.codes(Rows::span(0..sort.nodes.len()), coarse, &mut scratch);
        Exact::of_states(&mut scratch).renumber(&mut codes);
        blocks.split(block, codes.iter().map(|&code| code as u32), codes.len());
    }
    blocks
}

impl<'a> Engine<'a> {
    fn new(sorts: &[Sort<'a>], coarse: &[u32]) -> Self {
        let blocks = initial_blocks(sorts, coarse);
        let nodes = sorts.last().map_or(0, |sort| sort.nodes.end as usize);
        let mut incoming = vec![0; nodes + 1];
        let count_edges = |sort: &Sort<'a>| {
            let mut labels = 0;
            sort.for_each_edge(|_, label, target| {
                incoming[target as usize] += 1;
                labels = labels.max(label + 1);
            });
            sort.interface(labels)
        };
        let interfaces = sorts.iter().map(count_edges).collect();
        let mut edges = vec![Edge::default(); running_sums(&mut incoming)];
        for sort in sorts {
            sort.for_each_edge(|row, label, target| {
                incoming[target as usize] -= 1;
                let edge = Edge { source: sort.nodes.start + row, label, slot: row };
                edges[incoming[target as usize] as usize] = edge;
            });
        }
        let step = Step { last_hits: vec![0; nodes], ..Step::default() };
        Self { blocks, interfaces, incoming, visits: edges.len(), edges, step }
    }

    /// Chains the edges into S by their sources, and marks those. Nodes that are alone stay so.
    fn collect_edges_into(&mut self, splitter: Range<usize>) {
        let Self { blocks, step, incoming, .. } = self;
        step.hits.clear();
        for &node in blocks.nodes(splitter) {
            step.hits.extend(
                (incoming[node as usize]..incoming[node as usize + 1]).map(|edge| (edge, 0)),
            );
        }
        self.visits += step.hits.len();
        for (hit, (edge, before)) in (1..).zip(&mut step.hits) {
            let source = self.edges[*edge as usize].source;
            let block = blocks.block_of(source);
            if blocks.span(block).len() > 1 {
                *before = std::mem::replace(&mut step.last_hits[source as usize], hit);
                if *before == 0 && blocks.mark(source) {
                    step.touched_blocks.push(block);
                }
            }
        }
    }

    /// Calls `update` for the marked nodes of a block, and splits it by their keys.
    fn split(&mut self, block: u32) {
        let Step { hits, last_hits, touches, edges, labels, .. } = &mut self.step;
        touches.clear();
        edges.clear();
        for &node in self.blocks.marked(block) {
            let (start, mut hit) = (edges.len(), std::mem::take(&mut last_hits[node as usize]));
            while let Some(index) = hit.checked_sub(1) {
                edges.push(hits[index as usize].0);
                hit = hits[index as usize].1;
            }
            let slot = self.edges[edges[start] as usize].slot;
            touches.push(Touch { edges: start as u32..edges.len() as u32, slot, key: 0 });
        }
        labels.clear();
        labels.extend(edges.iter().map(|&edge| self.edges[edge as usize].label));
        let bound = self.interfaces[self.blocks.sort_of(block)].update(touches, labels);
        for touch in &*touches {
            for index in touch.edges.clone() {
                self.edges[edges[index as usize] as usize].slot = touch.slot;
            }
        }
        self.blocks.split(block, touches.iter().map(|touch| touch.key), bound);
    }
}
