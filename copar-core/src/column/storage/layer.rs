//! The column of a basic functor applied to any other: edges, and the items that they lead to.

use super::column::{Batch, Column, LayerVisitor, Pass, Size, Successors};
use super::edges::Edges;
use super::rows::Rows;
use super::scratch::Scratch;
use crate::{Error, Merge};

pub struct LayerColumn<E: Merge, C> {
    pub(crate) edges: Edges<E>,
    pub(crate) items: C,
}

impl<E: Merge, C: Clone> Clone for LayerColumn<E, C> {
    fn clone(&self) -> Self {
        Self { edges: self.edges.clone(), items: self.items.clone() }
    }
}

impl<E: Merge, C> LayerColumn<E, C> {
    pub(crate) fn new(items: C) -> Self {
        Self { edges: Edges::default(), items }
    }

    /// Adds a row by its encoding; `push_item` adds one row to the items.
    #[inline]
    pub(crate) fn push<V>(
        &mut self,
        value: E::Value<V>,
        mut push_item: impl FnMut(&mut C, V) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut outcome = Ok(());
        let shape = E::encode(value, |label, item| {
            if outcome.is_ok() {
                let label = self.edges.intern(label);
                self.edges.push_edge(label);
                outcome = push_item(&mut self.items, item);
            }
        });
        outcome.and_then(|()| self.edges.close_row(shape))
    }

    /// The value of a row; `item` reads one row of the items.
    pub(crate) fn value<V>(&self, row: usize, mut item: impl FnMut(&C, usize) -> V) -> E::Value<V> {
        let mut edges = Vec::with_capacity(self.edges.offsets.of(row).len());
        for edge in self.edges.offsets.of(row) {
            let labels = E::unmerge(self.edges.labels.get(edge));
            edges.extend(labels.map(|label| (label, item(&self.items, edge))));
        }
        E::decode(self.edges.shapes.get(row), edges)
            .expect("a lawful `Encoding` decodes what it encoded and merged")
    }
}

impl<E: Merge, C: Column> Column for LayerColumn<E, C> {
    fn evaluate<P: Pass>(&self, rows: Rows<'_>, pass: &mut P, out: &mut [u64]) {
        let expanded = self.edges.offsets.expand(rows, pass.scratch());
        let (lengths, edges) = (expanded.lengths(), expanded.edges());
        let mut words = pass.scratch().words.take(edges.len().max(out.len()));
        let items = &mut words[..edges.len()];
        self.items.evaluate(edges, pass, items);
        pass.collections(&self.edges, Batch { lengths, edges, items }, out);
        if size_of::<E::Shape>() > 0 {
            let shapes = &mut words[..out.len()];
            self.edges.shapes.evaluate(rows, pass, shapes);
            pass.pair(out, shapes);
        }
        pass.scratch().words.give(words);
        expanded.release(pass.scratch());
    }

    fn successors(&self, rows: Rows<'_>, owners: &[u32], found: &mut Successors) {
        let expanded = self.edges.offsets.expand(rows, &mut found.scratch);
        let mut repeated = found.scratch.indices.take(0);
        self.items.successors(expanded.edges(), expanded.repeat(owners, &mut repeated), found);
        found.scratch.indices.give(repeated);
        expanded.release(&mut found.scratch);
    }

    fn select(&self, rows: Rows<'_>) -> Self {
        let expanded = self.edges.offsets.expand(rows, &mut Scratch::default());
        let (shapes, labels) =
            (self.edges.shapes.select(rows), self.edges.labels.ids.select(expanded.edges()));
        Self {
            edges: self.edges.with(shapes, expanded.offsets(), labels),
            items: self.items.select(expanded.edges()),
        }
    }

    fn append(&mut self, other: &Self, shift: u32) {
        self.edges.append(&other.edges);
        self.items.append(&other.items, shift);
    }

    fn rename(&mut self, map: &[u32]) {
        self.items.rename(map);
    }

    fn for_each_layer(&mut self, visitor: &mut impl LayerVisitor) {
        self.items.for_each_layer(visitor);
        visitor.visit(&mut self.edges, &mut self.items);
    }

    fn size(&self) -> Size {
        let rows = self.edges.offsets.rows();
        Size { collections: rows, ..Size::cells(rows) } + self.items.size()
    }
}
