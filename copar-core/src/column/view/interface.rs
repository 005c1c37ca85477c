//! The refinement interface of a column: the weights of its rows, in one flat list of slots.

use std::borrow::Cow;
use std::ops::Range;

use crate::column::storage::edges::Edges;
use crate::encoding::Seq;
use crate::table::Table;
use crate::{Merge, Refinement};

/// A row with edges into the part S that is split off a compound block C.
pub(crate) struct Touch {
    /// Where the labels of its edges into S are listed.
    pub(crate) edges: Range<u32>,
    /// The slot of its weight for C; after the update, that of its weight for S.
    pub(crate) slot: u32,
    /// After the update, the number of its key. Zero is the key of the rows without edges into S.
    pub(crate) key: u32,
}

pub(crate) trait Interface {
    /// Updates rows that were all in one block, and returns a bound on the numbers of their keys.
    fn update(&mut self, touches: &mut [Touch], labels: &[u32]) -> usize;
}

type Weight<E> = <<E as Merge>::Refinement as Refinement<E>>::Weight;

struct Weights<'a, E: Merge> {
    table: Cow<'a, [E::Label]>,
    refinement: E::Refinement,
    /// Each weight, with the number of edges that it stands for. If weights are empty, all share one.
    slots: Vec<(Weight<E>, u32)>,
    keys: Table<<E::Refinement as Refinement<E>>::Key>,
    labels: Vec<E::Label>,
}

pub(super) fn interface_of<E: Merge>(edges: &Edges<E>) -> Box<dyn Interface + '_> {
    let mut weights = Weights::<E>::new(Cow::Borrowed(&edges.labels.table));
    for row in 0..edges.offsets.rows() {
        weights.load(edges.offsets.of(row).map(|edge| edges.labels.ids.get(edge)));
        let weight = weights.refinement.init(edges.shapes.get(row), &weights.labels);
        weights.slots.push((weight, weights.labels.len() as u32));
    }
    Box::new(weights)
}

/// The interface of a polynomial functor, whose labels are the positions below `arity`.
pub(crate) fn positional_interface(arity: u32) -> Box<dyn Interface> {
    let mut weights = Weights::<Seq>::new((0..arity).collect());
    weights.slots.push(((), 0));
    Box::new(weights)
}

impl<'a, E: Merge> Weights<'a, E> {
    const WEIGHTLESS: bool = size_of::<Weight<E>>() == 0;

    fn new(table: Cow<'a, [E::Label]>) -> Self {
        let (refinement, slots, keys, labels) = Default::default();
        Self { table, refinement, slots, keys, labels }
    }

    fn load(&mut self, ids: impl Iterator<Item = u32>) {
        self.labels.clear();
        self.labels.extend(ids.map(|id| self.table[id as usize].clone()));
    }

    /// Runs `update` on the loaded labels, and returns the weight for S and the number of the key.
    fn update_slot(&mut self, slot: u32) -> (Weight<E>, u32) {
        let slot = if Self::WEIGHTLESS { 0 } else { slot as usize };
        let (weight, key) = self.refinement.update(&self.labels, &mut self.slots[slot].0);
        (weight, self.keys.intern(key))
    }

    /// Stores the weight for S: in the old slot if no edge is left for C∖S, so slots stay below m.
    fn store(&mut self, slot: u32, weight: Weight<E>) -> u32 {
        if Self::WEIGHTLESS {
            return slot;
        }
        let (old, leaving) = (&mut self.slots[slot as usize], self.labels.len() as u32);
        if old.1 == leaving {
            old.0 = weight;
            return slot;
        }
        old.1 -= leaving;
        self.slots.push((weight, leaving));
        self.slots.len() as u32 - 1
    }
}

impl<E: Merge> Interface for Weights<'_, E> {
    fn update(&mut self, touches: &mut [Touch], labels: &[u32]) -> usize {
        // Weights can cancel, so a row with edges into S may still look like one without.
        self.keys.clear();
        self.labels.clear();
        self.update_slot(touches[0].slot);
        for touch in touches {
            self.load(touch.edges.clone().map(|edge| labels[edge as usize]));
            let (weight, key) = self.update_slot(touch.slot);
            (touch.slot, touch.key) = (self.store(touch.slot, weight), key);
        }
        self.keys.len()
    }
}
