//! From the rows of a collection to their edges.

use std::ops::Range;

use super::rows::{Rows, lay_runs};
use super::scratch::Scratch;

/// Where the edges of each row start, and where the last ones end.
#[derive(Clone)]
pub struct Offsets(pub(crate) Vec<u32>);

impl Default for Offsets {
    fn default() -> Self {
        Self(vec![0])
    }
}

impl Offsets {
    #[inline]
    pub(crate) fn rows(&self) -> usize {
        self.0.len() - 1
    }

    #[inline]
    pub(crate) fn of(&self, row: usize) -> Range<usize> {
        self.0[row] as usize..self.0[row + 1] as usize
    }

    #[inline]
    pub(in crate::column) fn end(&self) -> u32 {
        self.0[self.rows()]
    }

    #[inline]
    pub(in crate::column) fn extend(&mut self, lengths: impl Iterator<Item = u32>) {
        let mut end = self.end();
        self.0.extend(lengths.map(|length| {
            end += length;
            end
        }));
    }

    pub(in crate::column) fn lengths(&self, rows: Range<usize>) -> impl Iterator<Item = u32> {
        self.0[rows.start..=rows.end].windows(2).map(|pair| pair[1] - pair[0])
    }

    /// The edges of `rows`, in buffers that are borrowed from `scratch`.
    pub(crate) fn expand(&self, rows: Rows<'_>, scratch: &mut Scratch) -> Expanded {
        let (mut lengths, mut list) = (scratch.indices.take(rows.len()), scratch.indices.take(0));
        let (starts, ends) = (&self.0[..self.rows()], &self.0[1..]);
        let (first, count) = match rows {
            Rows::Span { start, end } => {
                let found = self.lengths(start as usize..end as usize);
                lengths.iter_mut().zip(found).for_each(|(length, found)| *length = found);
                (Some(self.0[start as usize]), self.0[end as usize] - self.0[start as usize])
            }
            Rows::List(rows) => {
                let mut count = 0;
                for (length, &row) in lengths.iter_mut().zip(rows) {
                    *length = ends[row as usize] - starts[row as usize];
                    count += *length;
                }
                let runs = rows.iter().zip(&lengths).map(|(&row, &n)| (starts[row as usize], n));
                lay_runs::<1>(runs, count as usize, &mut list);
                (None, count)
            }
        };
        Expanded { rows: rows.len(), lengths, first, count, list }
    }
}

/// The edges of some rows, one row after another.
pub(crate) struct Expanded {
    rows: usize,
    lengths: Vec<u32>,
    /// The first edge if all follow it without a gap. Otherwise they are in the list.
    first: Option<u32>,
    count: u32,
    list: Vec<u32>,
}

impl Expanded {
    /// How many edges each row has.
    #[inline]
    pub(in crate::column) fn lengths(&self) -> &[u32] {
        &self.lengths[..self.rows]
    }

    #[inline]
    pub(crate) fn edges(&self) -> Rows<'_> {
        match self.first {
            Some(start) => Rows::Span { start, end: start + self.count },
            None => Rows::List(&self.list[..self.count as usize]),
        }
    }

    /// For each edge, the one of `values` that stands for its row, if there are any.
    pub(in crate::column) fn repeat<'a>(
        &self,
        values: &[u32],
        buffer: &'a mut Vec<u32>,
    ) -> &'a [u32] {
        if values.is_empty() {
            return &[];
        }
        let runs = values.iter().copied().zip(self.lengths().iter().copied());
        lay_runs::<0>(runs, self.count as usize, buffer)
    }

    /// Those of a column of just these rows.
    pub(in crate::column) fn offsets(&self) -> Offsets {
        let mut offsets = Offsets::default();
        offsets.extend(self.lengths().iter().copied());
        offsets
    }

    pub(crate) fn release(self, scratch: &mut Scratch) {
        scratch.indices.give(self.list);
        scratch.indices.give(self.lengths);
    }
}
