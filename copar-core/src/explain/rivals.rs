//! The items that a selection must tell from its target, those with the widest gap first.
//!
//! A deep conjunct often excludes the shallow rivals too, and never the other way round. So most
//! rivals are never asked for, and the search for their gaps goes only as far as it must.

use super::gaps::Gaps;
use crate::column::Outline;

pub(super) struct Rivals {
    pub(super) edges: Vec<u32>,
    /// For each edge, how many conjuncts its item fails.
    pub(super) failures: Vec<u32>,
    /// The widest gaps are at the end.
    groups: Vec<Group>,
    bound: u32,
}

/// The indices of rivals, the first at the end, whose gaps are within some bounds.
struct Group {
    members: Vec<usize>,
    least: u32,
    most: u32,
}

/// For each edge, whether its item differs from that of the target up to the partition of a round.
fn differ(
    items: &Outline<'_>,
    target: u32,
    edges: impl Iterator<Item = u32>,
    round: u32,
    gaps: &mut Gaps,
) -> impl Iterator<Item = bool> {
    let rows: Vec<_> = std::iter::once(target).chain(edges).collect();
    let codes = gaps.codes(items, &rows, round);
    let own = codes[0];
    codes.into_iter().skip(1).map(move |code| code != own)
}

impl Rivals {
    /// Those of some edges whose gap to the target is at most `bound`, and then the others.
    pub(super) fn new(
        items: &Outline<'_>,
        target: u32,
        edges: Vec<u32>,
        bound: u32,
        gaps: &mut Gaps,
    ) -> (Self, Vec<u32>) {
        let mut differ = differ(items, target, edges.iter().copied(), bound, gaps);
        let (edges, alike): (Vec<u32>, _) = edges.iter().partition(|_| differ.next() == Some(true));
        let group = Group { members: (0..edges.len()).rev().collect(), least: 0, most: bound };
        (Self { failures: vec![0; edges.len()], edges, groups: vec![group], bound }, alike)
    }

    /// The index and the gap of the first rival with the widest gap, among those that fail nothing.
    pub(super) fn widest(
        &mut self,
        items: &Outline<'_>,
        target: u32,
        gaps: &mut Gaps,
    ) -> Option<(usize, u32)> {
        loop {
            let Group { mut members, least, most } = self.groups.pop()?;
            members.retain(|&index| self.failures[index] == 0);
            let Some(&first) = members.last() else { continue };
            if least == most {
                self.groups.push(Group { members, least, most });
                return Some((first, most));
            }
            // The gap is mostly the bound.
            let round = if most == self.bound { most - 1 } else { least.midpoint(most) };
            let edges = members.iter().map(|&index| self.edges[index]);
            let mut differ = differ(items, target, edges, round, gaps);
            let (near, far) = members.iter().partition(|_| differ.next() == Some(true));
            drop(differ);
            self.groups.push(Group { members: near, least, most: round });
            self.groups.push(Group { members: far, least: round + 1, most });
        }
    }
}
