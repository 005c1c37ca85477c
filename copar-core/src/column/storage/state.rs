//! The column of `X`.

use std::ops::Range;

use super::column::{Column, LayerVisitor, Pass, Size, Successors};
use super::rows::{Rows, keep_runs};

#[derive(Clone, Default)]
pub struct StateColumn(pub(crate) Vec<u32>);

impl Column for StateColumn {
    #[inline]
    fn evaluate<P: Pass>(&self, rows: Rows<'_>, pass: &mut P, out: &mut [u64]) {
        pass.states(&self.0, rows, out);
    }

    fn successors(&self, rows: Rows<'_>, owners: &[u32], found: &mut Successors) {
        found.sources.extend_from_slice(owners);
        rows.append(&self.0, &mut found.targets);
    }

    fn select(&self, rows: Rows<'_>) -> Self {
        Self(rows.collect(&self.0))
    }

    fn keep(&mut self, runs: &[Range<u32>]) {
        keep_runs(&mut self.0, runs);
    }

    fn append(&mut self, other: &Self, shift: u32) {
        self.0.extend(other.0.iter().map(|state| state + shift));
    }

    fn rename(&mut self, map: &[u32]) {
        crate::parallel::rename(&mut self.0, map);
    }

    fn for_each_layer(&mut self, _: &mut impl LayerVisitor) {}

    fn size(&self) -> Size {
        Size { edges: self.0.len(), ..Size::cells(self.0.len()) }
    }
}
