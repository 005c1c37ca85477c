//! The columns of constants.

use std::ops::Range;

use super::column::{Column, LayerVisitor, Pass, Size, Successors};
use super::ids::Ids;
use super::labels::LabelColumn;
use super::rows::Rows;
use crate::{Error, Label};

/// Elements of a set that the functor lists, by their places in the list, and the size of that set.
#[derive(Clone)]
pub struct FiniteColumn(pub(crate) Ids, usize);

impl FiniteColumn {
    pub(crate) fn new(count: usize) -> Self {
        Self(Ids::default(), count)
    }

    /// The size of the set.
    pub(crate) fn count(&self) -> usize {
        self.1
    }

    #[inline]
    pub(crate) fn push(&mut self, place: usize) -> Result<(), Error> {
        if place >= self.1 {
            return Err(self.out_of_range(place));
        }
        self.0.push(place as u32);
        Ok(())
    }

    #[cold]
    fn out_of_range(&self, place: usize) -> Error {
        Error::invalid_value(format!("{place} is out of range: expected a number below {}", self.1))
    }
}

impl Column for FiniteColumn {
    #[inline]
    fn evaluate<P: Pass>(&self, rows: Rows<'_>, pass: &mut P, out: &mut [u64]) {
        pass.constants(&self.0, rows, out);
    }

    fn successors(&self, _: Rows<'_>, _: &[u32], _: &mut Successors) {}

    fn select(&self, rows: Rows<'_>) -> Self {
        Self(self.0.select(rows), self.1)
    }

    fn append(&mut self, other: &Self, _: u32) {
        self.0.extend(other.0.iter());
    }

    fn rename(&mut self, _: &[u32]) {}

    fn for_each_layer(&mut self, _: &mut impl LayerVisitor) {}

    fn size(&self) -> Size {
        Size::cells(self.0.len())
    }
}

impl<T: Label> Column for LabelColumn<T> {
    #[inline]
    fn evaluate<P: Pass>(&self, rows: Rows<'_>, pass: &mut P, out: &mut [u64]) {
        pass.constants(&self.ids, rows, out);
    }

    fn successors(&self, _: Rows<'_>, _: &[u32], _: &mut Successors) {}

    fn select(&self, rows: Rows<'_>) -> Self {
        Self { table: self.table.clone(), ids: self.ids.select(rows) }
    }

    fn keep(&mut self, runs: &[Range<u32>]) {
        self.ids.keep(runs);
    }

    fn append(&mut self, other: &Self, _: u32) {
        self.extend_from(other);
    }

    fn rename(&mut self, _: &[u32]) {}

    fn for_each_layer(&mut self, _: &mut impl LayerVisitor) {}

    fn size(&self) -> Size {
        Size::cells(self.ids.len())
    }

    #[inline]
    fn is_uniform(&self) -> bool {
        self.table.len() == 1
    }
}
