//! Labels by number.

use super::ids::Ids;
use crate::Label;
use crate::table::Table;

/// Values of any type, each distinct one stored once.
#[derive(Clone)]
pub struct LabelColumn<T> {
    pub(crate) table: Table<T>,
    pub(crate) ids: Ids,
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

    /// Adds the rows of another column, matching labels by value.
    pub(super) fn extend_from(&mut self, other: &Self) {
        self.extend_through(other, &mut Vec::new());
    }

    /// The same, where `ours` keeps our number for each of its labels from call to call.
    pub(crate) fn extend_through(&mut self, other: &Self, ours: &mut Vec<u32>) {
        ours.extend(other.table[ours.len()..].iter().map(|label| self.table.intern(label.clone())));
        self.ids.extend_by(&other.ids, ours);
    }
}
