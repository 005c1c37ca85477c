//! The columns of constants.

use std::str::FromStr;

use super::outline::{Spelled, Style};
use super::{Column, Describe, Fill, Form, Ids, Outline, Pass, Rows, Sink, Size, Successors};
use crate::table::Table;
use crate::{Error, Label};

/// Elements of a set that the functor lists, by their places in the list, and the size of that set.
#[derive(Clone)]
pub struct FiniteColumn(pub(crate) Ids, usize);

/// Values of any type, each distinct one stored once.
#[derive(Clone)]
pub struct LabelColumn<T> {
    pub(crate) table: Table<T>,
    pub(crate) ids: Ids,
}

impl FiniteColumn {
    pub(crate) fn new(count: usize) -> Self {
        Self(Ids::default(), count)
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

impl<T> Default for LabelColumn<T> {
    fn default() -> Self {
        Self { table: Table::default(), ids: Ids::default() }
    }
}

impl<T: Label> LabelColumn<T> {
    #[inline]
    pub(crate) fn push(&mut self, label: T) {
        self.ids.push(self.table.intern(label));
    }

    #[inline]
    pub(crate) fn get(&self, row: usize) -> &T {
        &self.table[self.ids.get(row) as usize]
    }

    pub(super) fn spelled<S: Style<T>>(&self) -> Spelled<'_> {
        let text = Box::new(|id| S::spell(&self.table[id as usize]));
        Spelled { ids: &self.ids, count: self.table.len(), is_unit: size_of::<T>() == 0, text }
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

    fn merge(&mut self) {}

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

    fn append(&mut self, other: &Self, _: u32) {
        let ours: Vec<u32> =
            other.table.iter().map(|label| self.table.intern(label.clone())).collect();
        self.ids.extend(other.ids.iter().map(|theirs| ours[theirs as usize]));
    }

    fn rename(&mut self, _: &[u32]) {}

    fn merge(&mut self) {}

    fn size(&self) -> Size {
        Size::cells(self.ids.len())
    }
}

impl<S> Describe<S> for FiniteColumn {
    fn outline(&self) -> Outline<'_> {
        Outline::new(self, Form::Finite(&self.0))
    }
}

impl<T: Label, S: Style<T>> Describe<S> for LabelColumn<T> {
    fn outline(&self) -> Outline<'_> {
        Outline::new(self, Form::Label(self.spelled::<S>()))
    }
}

impl Fill for FiniteColumn {
    fn sink(&mut self) -> Sink<'_> {
        Sink::Finite(self)
    }
}

impl<T: Label + FromStr> Fill for LabelColumn<T> {
    fn sink(&mut self) -> Sink<'_> {
        Sink::Label { table: &mut self.table, ids: &mut self.ids }
    }
}
