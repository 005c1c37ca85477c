//! A list of small numbers, stored as narrowly as the largest one allows.

use std::ops::Range;

use super::rows::{Rows, keep_runs};

#[derive(Clone)]
pub enum Ids {
    /// This many zeros.
    Zeros(usize),
    Bytes(Vec<u8>),
    Halves(Vec<u16>),
    Words(Vec<u32>),
}

impl Default for Ids {
    fn default() -> Self {
        Self::Zeros(0)
    }
}

macro_rules! by_width {
    ($ids:expr, $zeros:pat => $if_zeros:expr, $list:ident => $otherwise:expr) => {
        match $ids {
            Ids::Zeros($zeros) => $if_zeros,
            Ids::Bytes($list) => $otherwise,
            Ids::Halves($list) => $otherwise,
            Ids::Words($list) => $otherwise,
        }
    };
}

fn widen(id: impl Into<u32>) -> u32 {
    id.into()
}

impl Ids {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        by_width!(self, count => *count, list => list.len())
    }

    #[inline]
    pub(crate) fn get(&self, row: usize) -> u32 {
        by_width!(self, _ => 0, list => widen(list[row]))
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = u32> {
        (0..self.len()).map(|row| self.get(row))
    }

    #[inline]
    pub(crate) fn push(&mut self, id: u32) {
        match self {
            Self::Zeros(count) if id == 0 => *count += 1,
            Self::Bytes(list) if id <= 0xff => list.push(id as u8),
            Self::Halves(list) if id <= 0xffff => list.push(id as u16),
            Self::Words(list) => list.push(id),
            _ => self.widen_and_push(id),
        }
    }

    #[cold]
    fn widen_and_push(&mut self, id: u32) {
        fn with<T>(ids: impl Iterator<Item = u32>, narrow: impl Fn(u32) -> T) -> Vec<T> {
            let mut list = Vec::with_capacity(32);
            list.extend(ids.map(narrow));
            list
        }
        let ids = self.iter().chain([id]);
        *self = match id {
            0..=0xff => Self::Bytes(with(ids, |id| id as u8)),
            0x100..=0xffff => Self::Halves(with(ids, |id| id as u16)),
            _ => Self::Words(with(ids, |id| id)),
        };
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        by_width!(self, count => *count = length, list => list.truncate(length));
    }

    /// Writes `convert` of the numbers in `rows` to `out`.
    #[inline]
    pub(crate) fn gather<U: Copy>(
        &self,
        rows: Rows<'_>,
        out: &mut [U],
        convert: impl Fn(u32) -> U,
    ) {
        by_width!(self,
            _ => if !out.is_empty() { out.fill(convert(0)) },
            list => rows.gather(list, out, |id| convert(widen(id))));
    }

    /// Writes the numbers in `rows` to `out`.
    pub(crate) fn words(&self, rows: Rows<'_>, out: &mut [u64]) {
        self.gather(rows, out, u64::from);
    }

    /// Writes the numbers in `rows` to `out`.
    pub(crate) fn copy(&self, rows: Rows<'_>, out: &mut [u32]) {
        self.gather(rows, out, |id| id);
    }

    /// Adds the entry in `map` of each number of another list.
    pub(crate) fn extend_by(&mut self, other: &Self, map: &[u32]) {
        let (start, rows) = (self.len(), Rows::span(0..other.len()));
        self.push(map.iter().copied().max().unwrap_or(0));
        by_width!(self, count => *count = start + rows.len(), list => {
            list.resize(start + rows.len(), 0);
            other.gather(rows, &mut list[start..], |id| map[id as usize] as _);
        });
    }

    /// Replaces keys below `bound`. `id` is asked once for each, in the order of their first places.
    #[inline]
    pub(crate) fn of_firsts(keys: Vec<u32>, bound: usize, id: &mut dyn FnMut(u32) -> u32) -> Self {
        let (mut is_known, mut map, mut ids) =
            (vec![false; bound], vec![0; bound], Self::default());
        for &key in &keys {
            if !is_known[key as usize] {
                (is_known[key as usize], map[key as usize]) = (true, id(key));
            }
        }
        ids.extend_by(&Self::Words(keys), &map);
        ids
    }

    pub(crate) fn keep(&mut self, runs: &[Range<u32>]) {
        by_width!(self, count => *count = runs.iter().map(Range::len).sum(), list => keep_runs(list, runs));
    }

    pub(crate) fn select(&self, rows: Rows<'_>) -> Self {
        match self {
            Self::Zeros(_) => Self::Zeros(rows.len()),
            Self::Bytes(list) => Self::Bytes(rows.collect(list)),
            Self::Halves(list) => Self::Halves(rows.collect(list)),
            Self::Words(list) => Self::Words(rows.collect(list)),
        }
    }
}

impl Extend<u32> for Ids {
    fn extend<I: IntoIterator<Item = u32>>(&mut self, ids: I) {
        ids.into_iter().for_each(|id| self.push(id));
    }
}
