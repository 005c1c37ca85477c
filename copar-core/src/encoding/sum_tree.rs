//! Bags of weights that know their sum, for monoids without subtraction.
//!
//! A bag is a digital search tree on the numbers of its distinct weights: the path to a weight
//! follows the bits of its number. With w distinct weights in the system, no path is longer than
//! log w + 1, so there is no rebalancing, and recursion is at most 33 deep.

use crate::table::Table;
use crate::weight::Addition;

/// The root of one bag.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tree(u32);

const EMPTY: Tree = Tree(u32::MAX);

/// The forks of all the bags of one run.
pub(super) struct SumTrees<M: Addition> {
    weights: Table<M::Weight>,
    forks: Vec<Fork<M::Weight>>,
    unused: Vec<Tree>,
}

struct Fork<W> {
    weight: u32,
    count: u32,
    children: [Tree; 2],
    /// The sum of `count` copies of the weight.
    own: Option<W>,
    /// The sum of the whole subtree.
    sum: Option<W>,
}

impl<M: Addition> Default for SumTrees<M> {
    fn default() -> Self {
        Self { weights: Table::default(), forks: Vec::new(), unused: Vec::new() }
    }
}

impl<M: Addition> SumTrees<M> {
    pub(super) fn plant(&mut self, weights: &[M::Weight]) -> Tree {
        let mut tree = EMPTY;
        self.change_all(&mut tree, weights, 1);
        tree
    }

    pub(super) fn remove(&mut self, tree: &mut Tree, weights: &[M::Weight]) {
        self.change_all(tree, weights, -1);
    }

    pub(super) fn sum(&self, tree: Tree) -> Option<&M::Weight> {
        self.forks.get(tree.0 as usize)?.sum.as_ref()
    }

    fn change_all(&mut self, tree: &mut Tree, weights: &[M::Weight], sign: i64) {
        for run in weights.chunk_by(|left, right| left == right) {
            let weight = self.weights.intern(run[0].clone());
            *tree = self.change(*tree, weight, weight, sign * run.len() as i64);
        }
    }

    /// Changes the count of a weight, whose `path` from here on is given, and returns the subtree.
    fn change(&mut self, tree: Tree, weight: u32, path: u32, by: i64) -> Tree {
        let tree = if tree == EMPTY { self.allocate(weight) } else { tree };
        let fork = &self.forks[tree.0 as usize];
        if fork.weight == weight {
            let count = (i64::from(fork.count) + by) as u32;
            let own = times::<M>(&self.weights[weight as usize], count);
            let fork = &mut self.forks[tree.0 as usize];
            (fork.count, fork.own) = (count, own);
        } else {
            let side = (path & 1) as usize;
            let child = self.change(fork.children[side], weight, path >> 1, by);
            self.forks[tree.0 as usize].children[side] = child;
        }
        self.refresh(tree)
    }

    /// Recomputes the sum of a fork from its children, and frees a leaf that counts nothing.
    fn refresh(&mut self, tree: Tree) -> Tree {
        let fork = &self.forks[tree.0 as usize];
        if fork.count == 0 && fork.children == [EMPTY; 2] {
            self.unused.push(tree);
            return EMPTY;
        }
        let below = fork.children.iter().filter_map(|&child| self.sum(child));
        self.forks[tree.0 as usize].sum = M::sum(fork.own.iter().chain(below));
        tree
    }

    fn allocate(&mut self, weight: u32) -> Tree {
        let fork = Fork { weight, count: 0, children: [EMPTY; 2], own: None, sum: None };
        if let Some(tree) = self.unused.pop() {
            self.forks[tree.0 as usize] = fork;
            return tree;
        }
        self.forks.push(fork);
        Tree(self.forks.len() as u32 - 1)
    }
}

/// The sum of `count` copies of a weight, by doubling.
fn times<M: Addition>(weight: &M::Weight, count: u32) -> Option<M::Weight> {
    let mut sum = weight.clone();
    for bit in (0..count.checked_ilog2()?).rev() {
        sum = M::add(&sum, &sum);
        if count >> bit & 1 == 1 {
            sum = M::add(&sum, weight);
        }
    }
    M::unless_neutral(sum)
}
