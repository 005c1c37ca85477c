//! The column of an exponent: each row is a fixed number of consecutive items.

use super::column::{Column, LayerVisitor, Pass, Size, Successors};
use super::rows::{Rows, lay_runs};

#[derive(Clone)]
pub struct PowerColumn<C> {
    pub(crate) arity: usize,
    pub(crate) items: C,
}

/// The items of `rows`, listed in `buffer` unless they are a span.
fn items_of<'a>(rows: Rows<'a>, arity: usize, buffer: &'a mut Vec<u32>) -> Rows<'a> {
    let arity = arity as u32;
    match rows {
        Rows::Span { start, end } => Rows::Span { start: start * arity, end: end * arity },
        Rows::List(_) if arity == 1 => rows,
        Rows::List(list) => {
            let runs = list.iter().map(|&row| (row * arity, arity));
            Rows::List(lay_runs::<1>(runs, list.len() * arity as usize, buffer))
        }
    }
}

/// Each of the owners, `arity` times.
fn repeat<'a>(owners: &[u32], arity: usize, buffer: &'a mut Vec<u32>) -> &'a [u32] {
    lay_runs::<0>(owners.iter().map(|&owner| (owner, arity as u32)), owners.len() * arity, buffer)
}

impl<C: Column> Column for PowerColumn<C> {
    #[inline]
    fn evaluate<P: Pass>(&self, rows: Rows<'_>, pass: &mut P, out: &mut [u64]) {
        match self.arity {
            0 => return out.fill(0),
            1 => return self.items.evaluate(rows, pass, out),
            _ => {}
        }
        let mut list = pass.scratch().indices.take(0);
        let items = items_of(rows, self.arity, &mut list);
        let mut words = pass.scratch().words.take(items.len());
        self.items.evaluate(items, pass, &mut words[..items.len()]);
        pass.sequences(&mut words[..items.len()], self.arity, out);
        pass.scratch().words.give(words);
        pass.scratch().indices.give(list);
    }

    fn successors(&self, rows: Rows<'_>, owners: &[u32], found: &mut Successors) {
        let (mut list, mut repeated) =
            (found.scratch.indices.take(0), found.scratch.indices.take(0));
        let items = items_of(rows, self.arity, &mut list);
        self.items.successors(items, repeat(owners, self.arity, &mut repeated), found);
        found.scratch.indices.give(repeated);
        found.scratch.indices.give(list);
    }

    fn select(&self, rows: Rows<'_>) -> Self {
        let items = self.items.select(items_of(rows, self.arity, &mut Vec::new()));
        Self { arity: self.arity, items }
    }

    fn append(&mut self, other: &Self, shift: u32) {
        self.items.append(&other.items, shift);
    }

    fn rename(&mut self, map: &[u32]) {
        self.items.rename(map);
    }

    fn for_each_layer(&mut self, visitor: &mut impl LayerVisitor) {
        self.items.for_each_layer(visitor);
    }

    fn size(&self) -> Size {
        self.items.size()
    }
}
