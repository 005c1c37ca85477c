//! Tells two collections apart by selecting some of their items.
//!
//! Up to the partition of some round, the edges to one class of items merge differently on the two
//! sides. A conjunction selects that class and as many other items as do no harm: it grows until the
//! edges to the selected items merge differently, and then drops the conjuncts that it can spare.

use std::cmp::Reverse;

use super::distinguish::Goal;
use super::gaps::Gaps;
use super::nodes::{Id, Node, Nodes};
use super::place::Place;
use crate::column::LayerOutline;

pub(super) struct Selection<'a> {
    sides: Sides<'a>,
    /// An item of the class.
    target: usize,
    /// The items whose selection matters, those with the widest gap to the target first.
    items: Vec<Item>,
    /// Each conjunct, with the indices of the items that fail it.
    conjuncts: Vec<(Id, Vec<usize>)>,
}

/// The two collections. An edge and the item that it leads to have the same number.
#[derive(Clone, Copy)]
struct Sides<'a> {
    goal: Goal<'a>,
    layer: &'a LayerOutline<'a>,
}

struct Item {
    edge: u32,
    /// To the target. An item of its class has none, and fails no conjunct.
    gap: Option<u32>,
    failed_conjuncts: u32,
}

impl<'a> Sides<'a> {
    fn items(&self) -> &'a Place<'a> {
        self.goal.place.child(0)
    }

    fn side_of(&self, edge: usize) -> usize {
        usize::from(self.layer.offsets.of(self.goal.rows[1]).contains(&edge))
    }

    fn edges(&self) -> impl Iterator<Item = u32> {
        self.goal
            .rows
            .into_iter()
            .flat_map(|row| self.layer.offsets.of(row))
            .map(|edge| edge as u32)
    }

    /// The labels of some edges, side by side.
    fn bags(&self, edges: impl Iterator<Item = u32>) -> [Vec<u32>; 2] {
        let mut bags = [Vec::new(), Vec::new()];
        for edge in edges.map(|edge| edge as usize) {
            bags[self.side_of(edge)].push(self.layer.labels.ids.get(edge));
        }
        bags
    }

    fn differ_on(&self, edges: impl Iterator<Item = u32>) -> bool {
        let [left, right] = self.bags(edges);
        !self.layer.rules.merge_alike(&left, &right)
    }

    /// The first item of a class on which the sides differ. It takes the class with the fewest
    /// rivals that are hard to tell from it, and then with the fewest of the same outward form.
    fn choose_target(&self, gaps: &mut Gaps) -> usize {
        let (edges, gap) = (self.edges().collect::<Vec<_>>(), self.goal.gap);
        let mut coded: Vec<_> =
            gaps.codes(self.items(), &edges, gap).into_iter().zip(0..).collect();
        coded.sort_unstable();
        let rivals = [gap.saturating_sub(1), 0].map(|round| self.rivals(&edges, round, gaps));
        let classes = coded.chunk_by(|left, right| left.0 == right.0);
        let best = classes
            .filter(|class| self.differ_on(class.iter().map(|&(_, index)| edges[index])))
            .map(|class| class[0].1)
            .min_by_key(|&index| (rivals[0][index], rivals[1][index], index));
        edges[best.expect("collections of one shape differ on a class of items")] as usize
    }

    /// For each edge, how many on the other side lead to items that are equal to its own in a round.
    fn rivals(&self, edges: &[u32], round: u32, gaps: &mut Gaps) -> Vec<usize> {
        let sides = edges.iter().map(|&edge| self.side_of(edge as usize));
        let keys: Vec<_> = gaps.codes(self.items(), edges, round).into_iter().zip(sides).collect();
        let mut sorted = keys.clone();
        sorted.sort_unstable();
        let count = |key| {
            sorted.partition_point(|&other| other <= key)
                - sorted.partition_point(|&other| other < key)
        };
        keys.iter().map(|&(code, side)| count((code, 1 - side))).collect()
    }

    /// The factors that label a transition of a set. They are always named, as a reader expects.
    fn label_of(&self, edge: usize) -> impl Iterator<Item = (usize, u32)> {
        let (items, is_set) = (self.items(), self.goal.place.is_set());
        let factors = items.label_factors().filter(move |_| is_set);
        factors.map(move |index| (index, items.child(index).tag(edge)))
    }

    /// Whether it matters if an item is selected along with the target.
    fn matters(&self, edge: usize, target: usize) -> bool {
        !self.goal.place.is_set()
            || (self.side_of(edge) != self.side_of(target)
                && self.label_of(edge).eq(self.label_of(target)))
    }
}

impl<'a> Selection<'a> {
    pub(super) fn new(goal: Goal<'a>, layer: &'a LayerOutline<'a>, gaps: &mut Gaps) -> Self {
        let sides = Sides { goal, layer };
        let target = sides.choose_target(gaps);
        let item = |edge| {
            let gap = gaps.gap(sides.items(), [target, edge as usize], goal.gap);
            Item { edge, gap, failed_conjuncts: 0 }
        };
        let mut items: Vec<_> =
            sides.edges().filter(|&edge| sides.matters(edge as usize, target)).map(item).collect();
        // A deep conjunct often excludes the shallow rivals too, and never the other way round.
        items.sort_by_key(|item| Reverse(item.gap));
        Self { sides, target, items, conjuncts: Vec::new() }
    }

    fn selected(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| item.failed_conjuncts == 0)
    }

    fn is_enough(&self) -> bool {
        if self.sides.goal.place.is_set() {
            return self.selected().next().is_none();
        }
        self.sides.differ_on(self.selected().map(|item| item.edge))
    }

    /// The target and the item to exclude next, unless the selection tells the sides apart.
    pub(super) fn next_goal(&self) -> Option<Goal<'a>> {
        let rival = self.selected().next().filter(|_| !self.is_enough())?;
        let rows = [self.target, rival.edge as usize];
        Some(Goal { place: self.sides.items(), rows, gap: rival.gap? })
    }

    /// Adds the formula for the last goal as a conjunct, given where it `holds`.
    pub(super) fn require(
        &mut self,
        formula: Id,
        mut holds: impl FnMut(&'a Place<'a>, usize) -> bool,
    ) {
        let rival = self.selected().next().map(|item| item.edge);
        let mut failing = Vec::new();
        for (index, item) in
            self.items.iter_mut().enumerate().filter(|(_, item)| item.gap.is_some())
        {
            if Some(item.edge) == rival || !holds(self.sides.items(), item.edge as usize) {
                item.failed_conjuncts += 1;
                failing.push(index);
            }
        }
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
        for &index in &self.conjuncts[conjunct].1 {
            let count = &mut self.items[index].failed_conjuncts;
            *count = count.wrapping_add_signed(change);
        }
    }

    /// The formula that holds of the first collection and fails of the second.
    pub(super) fn finish(mut self, nodes: &mut Nodes) -> Id {
        self.drop_needless_conjuncts();
        let mut conjuncts: Vec<_> = self.conjuncts.iter().map(|&(formula, _)| formula).collect();
        for (index, tag) in self.sides.label_of(self.target) {
            let label = nodes.add(Node::Tag(tag));
            conjuncts.push(nodes.add(Node::Part(index as u32, label)));
        }
        let selector = nodes.all(self.sides.items(), conjuncts);
        if self.sides.goal.place.is_set() {
            let exists = self.sides.side_of(self.target) == 0;
            return nodes.add(Node::Member { exists, such_that: selector });
        }
        let mut bags = self.sides.bags(self.selected().map(|item| item.edge));
        bags.iter_mut().for_each(|bag| bag.sort_unstable());
        nodes.add(Node::Weight { of: selector, bags: Box::new(bags) })
    }
}
