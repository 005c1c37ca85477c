//! The sets of states in which formulas hold.
//!
//! A set is a binary tree over words of 64 states, and equal subtrees are stored once. So a set that
//! differs little from another takes little time and room, and the difference is found as quickly.

use crate::explain::statements::Id;
use crate::table::Table;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Extent {
    tree: u32,
    size: u32,
}

pub(super) struct Extents {
    states: usize,
    height: u32,
    /// A leaf is its word, and any other tree the numbers of its halves.
    trees: Table<u64>,
    /// No state, and all.
    constants: [Extent; 2],
    by_formula: Vec<Option<Extent>>,
}

impl Extents {
    pub(super) fn new(states: usize) -> Self {
        let (height, mut trees) =
            (states.div_ceil(64).next_power_of_two().ilog2(), Table::default());
        let constants = [(0, 0), (u64::MAX, states as u32)].map(|(word, size)| {
            let leaf = trees.intern(word);
            Extent { tree: (0..height).fold(leaf, |half, _| trees.intern(join([half; 2]))), size }
        });
        Self { states, height, trees, constants, by_formula: vec![Some(constants[1])] }
    }

    pub(super) fn states(&self) -> usize {
        self.states
    }

    pub(super) fn of(&self, formula: Id) -> Option<Extent> {
        self.by_formula.get(formula as usize).copied().flatten()
    }

    pub(super) fn record(&mut self, formula: Id, extent: Extent) {
        self.by_formula.resize(self.by_formula.len().max(formula as usize + 1), None);
        self.by_formula[formula as usize] = Some(extent);
    }

    pub(super) fn constant(&self, holds: bool) -> Extent {
        self.constants[usize::from(holds)]
    }

    pub(super) fn has_most(&self, extent: Extent) -> bool {
        2 * extent.size as usize > self.states
    }

    /// How many states are not as most are.
    pub(super) fn exceptions(&self, extent: Extent) -> usize {
        (extent.size as usize).min(self.states - extent.size as usize)
    }

    pub(super) fn contains(&self, extent: Extent, state: u32) -> bool {
        let half = |tree, level: u32| self.halves(tree)[(state >> (6 + level) & 1) as usize];
        let leaf = (0..self.height).rev().fold(extent.tree, half);
        self.trees[leaf as usize] >> (state % 64) & 1 == 1
    }

    /// The set with one state put in or taken out.
    pub(super) fn flip(&mut self, extent: Extent, state: u32) -> Extent {
        let size = if self.contains(extent, state) { extent.size - 1 } else { extent.size + 1 };
        Extent { tree: self.flip_in(extent.tree, self.height, state), size }
    }

    fn flip_in(&mut self, tree: u32, height: u32, state: u32) -> u32 {
        let Some(level) = height.checked_sub(1) else {
            return self.trees.intern(self.trees[tree as usize] ^ 1 << (state % 64));
        };
        let (mut halves, side) = (self.halves(tree), (state >> (6 + level) & 1) as usize);
        halves[side] = self.flip_in(halves[side], level, state);
        self.trees.intern(join(halves))
    }

    /// Appends the states that are in just one of two sets, until `out` has more than `most`.
    pub(super) fn differences(&self, sets: [Extent; 2], most: usize, out: &mut Vec<u32>) {
        let mut open = vec![(sets.map(|set| set.tree), self.height, 0)];
        while let Some((trees, height, first)) = open.pop().filter(|_| out.len() <= most) {
            match height.checked_sub(1) {
                _ if trees[0] == trees[1] || first as usize >= self.states => {}
                Some(level) => open.extend([0, 1].map(|side| {
                    let halves = trees.map(|tree| self.halves(tree)[side]);
                    (halves, level, first + ((side as u32) << (6 + level)))
                })),
                None => {
                    let word = self.trees[trees[0] as usize] ^ self.trees[trees[1] as usize];
                    let states = first..(first + 64).min(self.states as u32);
                    out.extend(states.filter(|state| word >> (state % 64) & 1 == 1));
                }
            }
        }
    }

    fn halves(&self, tree: u32) -> [u32; 2] {
        let word = self.trees[tree as usize];
        [word as u32, (word >> 32) as u32]
    }
}

fn join([low, high]: [u32; 2]) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}
