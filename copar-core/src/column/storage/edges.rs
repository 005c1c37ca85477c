//! The encodings of the values of one basic functor: shapes, and labelled edges to items.

use std::ops::Range;

use super::ids::Ids;
use super::labels::LabelColumn;
use super::offsets::Offsets;
use crate::weight::residue::PRIME;
use crate::{Error, Merge};

/// Edge number `i` leads to row `i` of the column of items.
pub struct Edges<E: Merge> {
    pub(crate) shapes: LabelColumn<E::Shape>,
    pub(crate) offsets: Offsets,
    pub(crate) labels: LabelColumn<E::Label>,
    /// The fingerprint of each label in the table, for as long as all of them have one.
    fingerprints: Option<Vec<u64>>,
    /// The first label absorbs a copy of itself.
    idempotent: bool,
    /// Some label does not stay as it is when it is merged alone, such as a zero in a file.
    pub(in crate::column) has_loose_label: bool,
}

/// The cheapest way to treat the labels of a column alike under `merge`.
pub(in crate::column) enum Route<'a> {
    /// There is one label, and repeats of it do not count.
    Set,
    /// The labels have these fingerprints, which add up.
    Linear(&'a [u64]),
    /// Only `merge` can tell.
    General,
}

impl<E: Merge> Default for Edges<E> {
    fn default() -> Self {
        Self {
            shapes: LabelColumn::default(),
            offsets: Offsets::default(),
            labels: LabelColumn::default(),
            fingerprints: Some(Vec::new()),
            idempotent: false,
            has_loose_label: false,
        }
    }
}

impl<E: Merge> Clone for Edges<E> {
    fn clone(&self) -> Self {
        self.with(self.shapes.clone(), self.offsets.clone(), self.labels.ids.clone())
    }
}

impl<E: Merge> Edges<E> {
    /// The number of a label, for [`Self::push_edge`].
    #[inline]
    pub(crate) fn intern(&mut self, label: E::Label) -> u32 {
        if E::IS_SEQUENCE {
            let position = self.open_edges().len();
            if self.labels.table.get(position) == Some(&label) {
                return position as u32;
            }
        }
        self.labels.table.find(&label).unwrap_or_else(|| self.add_label(label))
    }

    #[cold]
    fn add_label(&mut self, label: E::Label) -> u32 {
        let merges_to_itself = |copies: usize| {
            let mut bag = vec![label.clone(); copies];
            E::merge(&mut bag);
            matches!(&bag[..], [merged] if *merged == label)
        };
        let fingerprint = E::fingerprint(&label);
        self.has_loose_label |= !merges_to_itself(1);
        // Labels with a fingerprint are numbers, which could overflow if they were doubled.
        self.idempotent |=
            self.labels.table.is_empty() && fingerprint.is_none() && merges_to_itself(2);
        match (&mut self.fingerprints, fingerprint) {
            (Some(fingerprints), Some(fingerprint)) => fingerprints.push(fingerprint % PRIME),
            _ => self.fingerprints = None,
        }
        self.labels.table.add(label)
    }

    /// Adds an edge to the open row. Its item must be the next row of the column of items.
    #[inline]
    pub(crate) fn push_edge(&mut self, label: u32) {
        self.labels.ids.push(label);
    }

    /// The edges that were pushed since the last row was closed.
    #[inline]
    pub(in crate::column) fn open_edges(&self) -> Range<usize> {
        self.offsets.end() as usize..self.labels.ids.len()
    }

    /// Ends the open row if the functor admits it.
    #[inline]
    pub(crate) fn close_row(&mut self, shape: E::Shape) -> Result<(), Error> {
        E::check(&shape, self.open_edges().map(|edge| self.labels.get(edge)))?;
        self.close_checked_row(shape);
        Ok(())
    }

    /// Ends the open row, which the functor is known to admit.
    #[inline]
    pub(crate) fn close_checked_row(&mut self, shape: E::Shape) {
        self.shapes.push(shape);
        self.offsets.0.push(self.labels.ids.len() as u32);
    }

    #[inline]
    pub(in crate::column) fn route(&self) -> Route<'_> {
        match &self.fingerprints {
            Some(fingerprints) => Route::Linear(fingerprints),
            None if self.idempotent && self.labels.table.len() == 1 => Route::Set,
            None => Route::General,
        }
    }

    /// Other rows over the same labels.
    pub(in crate::column) fn with(
        &self,
        shapes: LabelColumn<E::Shape>,
        offsets: Offsets,
        ids: Ids,
    ) -> Self {
        let labels = LabelColumn { table: self.labels.table.clone(), ids };
        Self { shapes, offsets, labels, fingerprints: self.fingerprints.clone(), ..*self }
    }

    pub(in crate::column) fn append(&mut self, other: &Self) {
        self.append_through(other, &mut Vec::new());
    }

    /// `ours` keeps our number for each of the other's labels from call to call.
    pub(crate) fn append_through(&mut self, other: &Self, ours: &mut Vec<u32>) {
        ours.extend(
            other.labels.table[ours.len()..].iter().map(|label| self.intern(label.clone())),
        );
        self.labels.ids.extend_by(&other.labels.ids, ours);
        self.shapes.extend_from(&other.shapes);
        self.offsets.extend(other.offsets.lengths(0..other.offsets.rows()));
    }
}
