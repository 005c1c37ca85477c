//! The states in blocks, and the blocks in constellations.

use super::NONE;
use crate::buckets::Buckets;

pub(super) struct Blocks {
    /// Each block is a range of this, with its bottom states first.
    order: Vec<u32>,
    positions: Vec<u32>,
    pub(super) of: Vec<u32>,
    blocks: Vec<Block>,
    /// The first block of each constellation.
    constellations: Vec<u32>,
    /// Those that have several blocks.
    compound: Vec<u32>,
}

struct Block {
    start: u32,
    bottoms_end: u32,
    end: u32,
    constellation: u32,
    /// The next one in its constellation.
    next: u32,
}

impl Blocks {
    /// One constellation of `count` blocks, none of them empty. No state is known as a bottom state yet.
    #[inline]
    pub(super) fn new(of: Vec<u32>, count: usize) -> Self {
        let list =
            |add: &mut dyn FnMut(u32, u32)| (0..).zip(&of).for_each(|(at, &block)| add(block, at));
        let Buckets { starts, items: order } = Buckets::new(count, list);
        let mut positions = vec![0; of.len()];
        (0..).zip(&order).for_each(|(position, &state)| positions[state as usize] = position);
        let blocks = (1..).zip(starts.windows(2)).map(|(next, span)| {
            let next = if next as usize == count { NONE } else { next };
            Block { start: span[0], bottoms_end: span[0], end: span[1], constellation: 0, next }
        });
        let compound = Vec::from_iter((count > 1).then_some(0));
        Self { order, positions, of, blocks: blocks.collect(), constellations: vec![0], compound }
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        self.blocks.len()
    }

    #[inline]
    pub(super) fn members(&self, block: u32) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block as usize];
        &self.order[start as usize..end as usize]
    }

    #[inline]
    pub(super) fn bottoms(&self, block: u32) -> &[u32] {
        let Block { start, bottoms_end, .. } = self.blocks[block as usize];
        &self.order[start as usize..bottoms_end as usize]
    }

    #[inline]
    pub(super) fn is_alone(&self, state: u32) -> bool {
        let block = &self.blocks[self.of[state as usize] as usize];
        block.end - block.start == 1
    }

    #[inline]
    pub(super) fn constellation(&self, block: u32) -> u32 {
        self.blocks[block as usize].constellation
    }

    #[inline]
    fn put(&mut self, state: u32, position: u32) {
        let (from, other) = (self.positions[state as usize], self.order[position as usize]);
        self.order.swap(from as usize, position as usize);
        (self.positions[other as usize], self.positions[state as usize]) = (from, position);
    }

    #[inline]
    pub(super) fn make_bottom(&mut self, state: u32) {
        let block = &mut self.blocks[self.of[state as usize] as usize];
        let position = block.bottoms_end;
        block.bottoms_end += 1;
        self.put(state, position);
    }

    /// Makes a new block, in the same constellation, of some states of one. None is a bottom state yet.
    #[inline]
    pub(super) fn carve(&mut self, old: u32, states: &[u32]) -> u32 {
        let new = self.blocks.len() as u32;
        let Block { mut bottoms_end, end: old_end, constellation, next, .. } =
            self.blocks[old as usize];
        let mut end = old_end;
        for &state in states {
            if self.positions[state as usize] < bottoms_end {
                bottoms_end -= 1;
                self.put(state, bottoms_end);
            }
            end -= 1;
            self.put(state, end);
            self.of[state as usize] = new;
        }
        if next == NONE && self.constellations[constellation as usize] == old {
            self.compound.push(constellation);
        }
        let block = &mut self.blocks[old as usize];
        (block.bottoms_end, block.end, block.next) = (bottoms_end, end, new);
        self.blocks.push(Block { start: end, bottoms_end: end, end: old_end, constellation, next });
        new
    }

    /// Gives a block a constellation of its own. It had at most half of the one that comes with it.
    #[inline]
    pub(super) fn isolate_one(&mut self) -> Option<(u32, u32)> {
        let old = *self.compound.last()?;
        let first = self.constellations[old as usize];
        let second = self.blocks[first as usize].next;
        let is_first = self.members(first).len() <= self.members(second).len();
        let (small, large) = if is_first { (first, second) } else { (second, first) };
        let rest = self.blocks[second as usize].next;
        self.constellations[old as usize] = large;
        self.blocks[large as usize].next = rest;
        if rest == NONE {
            self.compound.pop();
        }
        let block = &mut self.blocks[small as usize];
        (block.constellation, block.next) = (self.constellations.len() as u32, NONE);
        self.constellations.push(small);
        Some((small, old))
    }
}
