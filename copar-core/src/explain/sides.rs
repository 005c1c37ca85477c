//! Two collections that differ, and a class of items on which they do.

use super::gaps::{Gaps, Goal};
use crate::column::{LayerOutline, Outline};

/// The two collections. An edge and the item that it leads to have the same number.
#[derive(Clone, Copy)]
pub(super) struct Sides<'a> {
    pub(super) goal: Goal<'a>,
    pub(super) layer: &'a LayerOutline<'a>,
}

impl<'a> Sides<'a> {
    pub(super) fn items(&self) -> &'a Outline<'a> {
        self.goal.place.child(0)
    }

    pub(super) fn side_of(&self, edge: usize) -> usize {
        usize::from(self.layer.offsets.of(self.goal.rows[1]).contains(&edge))
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = u32> {
        self.goal
            .rows
            .into_iter()
            .flat_map(|row| self.layer.offsets.of(row))
            .map(|edge| edge as u32)
    }

    /// The labels of some edges, side by side.
    pub(super) fn bags(&self, edges: impl Iterator<Item = u32>) -> [Vec<u32>; 2] {
        let mut bags = [Vec::new(), Vec::new()];
        for edge in edges.map(|edge| edge as usize) {
            bags[self.side_of(edge)].push(self.layer.labels.ids.get(edge));
        }
        bags
    }

    pub(super) fn differ_on(&self, edges: impl Iterator<Item = u32>) -> bool {
        let [left, right] = self.bags(edges);
        !self.layer.rules.merge_alike(&left, &right)
    }

    /// The first item of a class on which the sides differ. It takes the class with the fewest
    /// rivals that are hard to tell from it, and then with the fewest of the same outward form.
    pub(super) fn choose_target(&self, gaps: &mut Gaps) -> usize {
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
    pub(super) fn label_of(&self, edge: usize) -> impl Iterator<Item = (usize, u32)> {
        let (items, is_set) = (self.items(), self.goal.place.is_set());
        let factors = items.label_factors().filter(move |_| is_set);
        factors.map(move |index| (index, items.child(index).tag(edge)))
    }

    /// Whether it matters if an item is selected along with the target.
    pub(super) fn matters(&self, edge: usize, target: usize) -> bool {
        !self.goal.place.is_set()
            || (self.side_of(edge) != self.side_of(target)
                && self.label_of(edge).eq(self.label_of(target)))
    }
}
