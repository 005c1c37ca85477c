//! Tells two collections apart by selecting some of their items.
//!
//! Up to the partition of some round, the edges to one class of items merge differently on the two
//! sides. A conjunction selects that class and as many other items as do no harm: it grows until the
//! edges to the selected items merge differently, and then drops the conjuncts that it can spare.

use super::gaps::{Gaps, Goal};
use super::rivals::Rivals;
use super::sides::Sides;
use super::statements::{Id, Statement, Statements};
use crate::column::{LayerOutline, Outline};

/// Past this many conjuncts, the others are anchored and none is dropped, so that time stays linear.
const FEW_CONJUNCTS: usize = 8;

pub(super) struct Selection<'a> {
    sides: Sides<'a>,
    /// An item of the class.
    target: usize,
    /// The other items of the class that matter. They fail no conjunct.
    alike: Vec<u32>,
    /// The items that matter and can be told from the target, and how many conjuncts each fails.
    rivals: Rivals,
    /// Each conjunct, with the indices of the rivals that fail it.
    conjuncts: Vec<(Id, Vec<usize>)>,
    /// The indices of the rivals that fail none, and of the one that the last goal was about.
    left: Vec<usize>,
    last: usize,
}

impl<'a> Selection<'a> {
    pub(super) fn new(goal: Goal<'a>, layer: &'a LayerOutline<'a>, gaps: &mut Gaps) -> Self {
        let sides = Sides { goal, layer };
        let target = sides.choose_target(gaps);
        let edges = sides.edges().filter(|&edge| sides.matters(edge as usize, target)).collect();
        let (rivals, alike) = Rivals::new(sides.items(), target as u32, edges, goal.gap, gaps);
        let left = (0..rivals.edges.len()).collect();
        Self { sides, target, alike, rivals, conjuncts: Vec::new(), left, last: 0 }
    }

    fn selected(&self) -> impl Iterator<Item = u32> {
        self.left.iter().map(|&index| self.rivals.edges[index]).chain(self.alike.iter().copied())
    }

    fn is_enough(&self) -> bool {
        if self.sides.goal.place.is_set() {
            return self.left.is_empty();
        }
        self.sides.differ_on(self.selected())
    }

    /// The target and the item to exclude next, unless the selection tells the sides apart.
    pub(super) fn next_goal(&mut self, gaps: &mut Gaps) -> Option<Goal<'a>> {
        if self.is_enough() {
            return None;
        }
        let place = self.sides.items();
        let (rival, gap) = self.rivals.widest(place, self.target as u32, gaps)?;
        self.last = rival;
        let rows = [self.target, self.rivals.edges[self.last] as usize];
        let is_anchored = self.sides.goal.is_anchored || self.conjuncts.len() >= FEW_CONJUNCTS;
        Some(Goal { place, rows, gap, is_anchored })
    }

    /// Whether it is the rival of a goal that belongs to the row which the formula is to describe.
    pub(super) fn anchor_is_rival(&self, goal: Goal<'a>) -> bool {
        self.sides.goal.is_anchored && goal.rows.map(|edge| self.sides.side_of(edge)) == [1, 0]
    }

    /// Adds the formula for the last goal as a conjunct, given where it `holds`.
    pub(super) fn require(
        &mut self,
        formula: Id,
        mut holds: impl FnMut(&'a Outline<'a>, usize) -> bool,
    ) {
        let Rivals { edges, failures, .. } = &mut self.rivals;
        let mut failing = match self.conjuncts.len() < FEW_CONJUNCTS {
            true => (0..edges.len()).collect(),
            false => self.left.clone(),
        };
        failing.retain(|&at| at == self.last || !holds(self.sides.items(), edges[at] as usize));
        failing.iter().for_each(|&index| failures[index] += 1);
        self.left.retain(|&index| failures[index] == 0);
        self.conjuncts.push((formula, failing));
    }

    /// Drops one conjunct after another while the rest is enough.
    fn drop_needless_conjuncts(&mut self) {
        let mut index = 0;
        // Weights can cancel, so a conjunct may become needless when a later one goes.
        let mut kept_in_a_row = 0;
        while self.conjuncts.len() > kept_in_a_row.max(1) {
            index %= self.conjuncts.len();
            self.count_failures(index, -1);
            if self.is_enough() {
                self.conjuncts.remove(index);
                kept_in_a_row = 0;
            } else {
                self.count_failures(index, 1);
                (index, kept_in_a_row) = (index + 1, kept_in_a_row + 1);
            }
        }
    }

    fn count_failures(&mut self, conjunct: usize, change: i32) {
        let failures = &mut self.rivals.failures;
        for &index in &self.conjuncts[conjunct].1 {
            failures[index] = failures[index].wrapping_add_signed(change);
        }
        self.left = (0..failures.len()).filter(|&index| failures[index] == 0).collect();
    }

    /// The formula that holds of the first collection and fails of the second.
    pub(super) fn finish(mut self, statements: &mut Statements) -> Id {
        if self.conjuncts.len() <= FEW_CONJUNCTS {
            self.drop_needless_conjuncts();
        }
        let mut conjuncts: Vec<_> = self.conjuncts.iter().map(|&(formula, _)| formula).collect();
        for (index, tag) in self.sides.label_of(self.target) {
            let label = statements.add(Statement::Tag(tag));
            conjuncts.push(statements.add(Statement::Part(index as u32, label)));
        }
        let selector = statements.all(self.sides.items(), conjuncts);
        if self.sides.goal.place.is_set() {
            let exists = self.sides.side_of(self.target) == 0;
            return statements.add(Statement::Member { exists, such_that: selector });
        }
        let mut bags = self.sides.bags(self.selected());
        bags.iter_mut().for_each(|bag| bag.sort_unstable());
        statements.add(Statement::Weight { of: selector, bags: Box::new(bags) })
    }
}
