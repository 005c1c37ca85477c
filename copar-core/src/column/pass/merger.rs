//! `merge` on the numbers of labels.

use foldhash::fast::RandomState;
use hashbrown::HashMap;

use crate::Merge;
use crate::column::storage::repeats::Repeats;
use crate::table::Table;

const NONE: u32 = u32::MAX;

/// Bags of up to this many labels recur so often that their results are remembered.
const REMEMBERED: usize = 4;

/// Merges bags of labels. A label that the table lacks gets a number beyond its end.
pub(in crate::column) struct Merger<'a, E: Merge> {
    table: &'a Table<E::Label>,
    pub(in crate::column) novel: Table<E::Label>,
    /// For short bags that merge to one label, that label.
    known: HashMap<[u32; REMEMBERED], u32, RandomState>,
    labels: Vec<E::Label>,
    bag: Vec<u32>,
    /// For each position of a row, the first with the same item, and the next.
    firsts: Vec<u32>,
    nexts: Vec<u32>,
}

impl<'a, E: Merge> Merger<'a, E> {
    pub(in crate::column) fn new(table: &'a Table<E::Label>) -> Self {
        let (novel, known, labels, bag, firsts, nexts) = Default::default();
        Self { table, novel, known, labels, bag, firsts, nexts }
    }

    pub(in crate::column) fn label(&self, id: u32) -> &E::Label {
        self.table.get(id as usize).unwrap_or_else(|| &self.novel[id as usize - self.table.len()])
    }

    /// The labels that a bag merges to.
    pub(in crate::column) fn merge(&mut self, bag: impl Iterator<Item = u32>) -> &[u32] {
        self.bag.clear();
        self.bag.extend(bag);
        self.merge_bag();
        &self.bag
    }

    fn merge_bag(&mut self) {
        let key = (self.bag.len() <= REMEMBERED)
            .then(|| std::array::from_fn(|index| self.bag.get(index).copied().unwrap_or(NONE)));
        if let Some(&merged) = key.and_then(|key| self.known.get(&key)) {
            self.bag.clear();
            return self.bag.push(merged);
        }
        let mut labels = std::mem::take(&mut self.labels);
        labels.extend(self.bag.iter().map(|&id| self.label(id).clone()));
        E::merge(&mut labels);
        self.bag.clear();
        for label in labels.drain(..) {
            let known = self.table.find(&label);
            self.bag
                .push(known.unwrap_or_else(|| self.table.len() as u32 + self.novel.intern(label)));
        }
        self.labels = labels;
        if let (Some(key), &[merged]) = (key, &self.bag[..]) {
            self.known.insert(key, merged);
        }
    }

    /// Groups the edges of a row by item, merges each group, and gives `emit` the position and label
    /// of every edge that results. Lone edges are merged too if some label may be `loose`.
    #[inline]
    pub(in crate::column) fn merge_row(
        &mut self,
        (items, labels): (&[u64], &[u32]),
        loose: bool,
        repeats: &mut Repeats,
        mut emit: impl FnMut(usize, u32),
    ) {
        if self.firsts.len() < items.len() {
            self.firsts.resize(items.len(), 0);
            self.nexts.resize(items.len(), 0);
        }
        if repeats.firsts(items, &mut self.firsts) == items.len() && !loose {
            return labels.iter().enumerate().for_each(|(position, &label)| emit(position, label));
        }
        self.link(items.len());
        for (position, &label) in labels.iter().enumerate() {
            if self.firsts[position] as usize == position {
                if self.nexts[position] == NONE && !loose {
                    emit(position, label);
                    continue;
                }
                self.merge_group(position, labels, |label| emit(position, label));
            } else if self.nexts[position] != NONE {
                emit(position, self.nexts[position]);
            }
        }
    }

    /// Merges the edges that are chained to `first`. The results take the places of those edges in
    /// order, so a `merge` that changes nothing moves nothing: `emit` gets what belongs at `first`,
    /// and the other places get their label, or none, in place of their link.
    fn merge_group(&mut self, first: usize, labels: &[u32], emit: impl FnMut(u32)) {
        self.bag.clear();
        let mut position = first as u32;
        while position != NONE {
            self.bag.push(labels[position as usize]);
            position = self.nexts[position as usize];
        }
        let later_places = self.bag.len() - 1;
        self.merge_bag();
        let here = self.bag.len().saturating_sub(later_places).max(1).min(self.bag.len());
        let mut results = self.bag.iter().copied();
        results.by_ref().take(here).for_each(emit);
        position = self.nexts[first];
        while position != NONE {
            position = std::mem::replace(
                &mut self.nexts[position as usize],
                results.next().unwrap_or(NONE),
            );
        }
    }

    /// Chains the positions of each item in ascending order.
    fn link(&mut self, length: usize) {
        self.nexts[..length].fill(NONE);
        for position in (0..length).rev() {
            let first = self.firsts[position] as usize;
            let after = self.nexts[first];
            self.nexts[first] = position as u32;
            self.nexts[position] = after;
        }
    }
}
