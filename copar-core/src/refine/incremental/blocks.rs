//! A partition of nodes in flat arrays, whose blocks split in time linear in their marked nodes.

use std::ops::Range;

use crate::buckets::running_sums;

pub(super) struct Blocks {
    /// The nodes of each block lie together, the marked ones first.
    nodes: Vec<u32>,
    seats: Vec<Seat>,
    blocks: Vec<Block>,
    /// The blocks that are yet to be split off their compound block. Each is at most half of that.
    pub(super) splitters: Vec<u32>,
    ends: Vec<u32>,
    sorted: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Seat {
    block: u32,
    index: u32,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
    sort: u32,
}

impl Blocks {
    /// One block for each range of nodes, with all of its nodes marked. Its number is its sort.
    pub(super) fn new(sorts: impl Iterator<Item = Range<u32>>) -> Self {
        let block = |(sort, Range { start, end })| Block { start, marked_end: end, end, sort };
        let blocks: Vec<_> = (0..).zip(sorts).map(block).collect();
        let seat = |block: &Block| {
            let sort = block.sort;
            (block.start..block.end).map(move |index| Seat { block: sort, index })
        };
        let seats: Vec<_> = blocks.iter().flat_map(seat).collect();
        let (splitters, ends, sorted) = Default::default();
        Self { nodes: (0..seats.len() as u32).collect(), seats, blocks, splitters, ends, sorted }
    }

    pub(super) fn block_of(&self, node: u32) -> u32 {
        self.seats[node as usize].block
    }

    pub(super) fn sort_of(&self, block: u32) -> usize {
        self.blocks[block as usize].sort as usize
    }

    /// Where the nodes of a block lie. They stay there when it splits.
    pub(super) fn span(&self, block: u32) -> Range<usize> {
        let Block { start, end, .. } = self.blocks[block as usize];
        start as usize..end as usize
    }

    pub(super) fn nodes(&self, span: Range<usize>) -> &[u32] {
        &self.nodes[span]
    }

    pub(super) fn marked(&self, block: u32) -> &[u32] {
        let Block { start, marked_end, .. } = self.blocks[block as usize];
        &self.nodes[start as usize..marked_end as usize]
    }

    /// Marks a node that is not marked, and tells whether it is the first of its block.
    pub(super) fn mark(&mut self, node: u32) -> bool {
        let Seat { block, index } = self.seats[node as usize];
        let block = &mut self.blocks[block as usize];
        let (free, other) = (block.marked_end, self.nodes[block.marked_end as usize]);
        block.marked_end += 1;
        self.nodes.swap(index as usize, free as usize);
        self.seats[other as usize].index = index;
        self.seats[node as usize].index = free;
        free == block.start
    }

    /// Splits a block by the `keys` of its marked nodes, which are below `bound`. The others have key 0.
    ///
    /// The largest part keeps the number of the block, and the others become splitters.
    pub(super) fn split(
        &mut self,
        block: u32,
        keys: impl Iterator<Item = u32> + Clone,
        bound: usize,
    ) {
        let whole = self.blocks[block as usize];
        self.order_by_key(whole, keys, bound);
        let ends = std::mem::take(&mut self.ends);
        let starts = std::iter::once(whole.start).chain(ends.iter().copied());
        let parts =
            starts.zip(&ends).map(|(start, &end)| start..end).filter(|part| !part.is_empty());
        let largest = parts.clone().max_by_key(Range::len);
        for part in parts {
            let new = Block { start: part.start, marked_end: part.start, end: part.end, ..whole };
            if Some(&part) == largest.as_ref() {
                self.blocks[block as usize] = new;
                continue;
            }
            let number = self.blocks.len() as u32;
            part.for_each(|index| self.seats[self.nodes[index as usize] as usize].block = number);
            self.blocks.push(new);
            self.splitters.push(number);
        }
        self.ends = ends;
    }

    /// A counting sort of the marked nodes, with key 0 last and so beside the unmarked ones.
    /// It leaves the end of each part in `ends`.
    fn order_by_key(
        &mut self,
        block: Block,
        keys: impl Iterator<Item = u32> + Clone,
        bound: usize,
    ) {
        let Self { nodes, seats, ends, sorted, .. } = self;
        let ranks = keys.map(|key| bound - 1 - key as usize);
        ends.clear();
        ends.resize(bound + 1, 0);
        ends[0] = block.start;
        ranks.clone().for_each(|rank| ends[rank + 1] += 1);
        running_sums(ends);
        sorted.clear();
        sorted.extend_from_slice(&nodes[block.start as usize..block.marked_end as usize]);
        for (&node, rank) in sorted.iter().zip(ranks) {
            nodes[ends[rank] as usize] = node;
            seats[node as usize].index = ends[rank];
            ends[rank] += 1;
        }
        ends.truncate(bound);
        ends[bound - 1] = block.end;
    }

    /// A number below the size of the first sort for the block of each of its nodes.
    pub(super) fn into_classes(self, states: usize) -> Vec<u32> {
        self.seats[..states].iter().map(|seat| self.blocks[seat.block as usize].start).collect()
    }
}
