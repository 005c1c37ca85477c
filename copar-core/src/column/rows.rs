//! A choice of rows.

use std::ops::Range;

/// About this many cells of scratch words stay in the nearest caches.
const BATCH_CELLS: usize = 6144;

/// How many of `rows` rows, which hold `cells` cells in all, to work on at once.
pub(crate) fn batch_size(rows: usize, cells: usize) -> usize {
    (BATCH_CELLS / (cells / rows.max(1)).max(1)).clamp(1, 2048)
}

/// Some rows of a column, in order.
#[derive(Clone, Copy)]
pub enum Rows<'a> {
    Span { start: u32, end: u32 },
    List(&'a [u32]),
}

impl<'a> Rows<'a> {
    #[inline]
    pub(crate) fn span(range: Range<usize>) -> Self {
        Self::Span { start: range.start as u32, end: range.end as u32 }
    }

    /// The rows of a list, as a span if they count up without a gap.
    #[inline]
    pub(crate) fn of(list: &'a [u32]) -> Self {
        match (list.first(), list.last()) {
            (Some(&start), Some(&last))
                if last.wrapping_sub(start) as usize == list.len() - 1
                    && list
                        .iter()
                        .zip(start..)
                        .fold(true, |all, (&row, next)| all & (row == next)) =>
            {
                Self::Span { start, end: last + 1 }
            }
            _ => Self::List(list),
        }
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Span { start, end } => (end - start) as usize,
            Self::List(list) => list.len(),
        }
    }

    #[inline]
    pub(crate) fn for_each(self, visit: impl FnMut(u32)) {
        match self {
            Self::Span { start, end } => (start..end).for_each(visit),
            Self::List(list) => list.iter().copied().for_each(visit),
        }
    }

    /// Writes `convert` of these rows of `source` to `out`.
    #[inline]
    pub(crate) fn gather<T: Copy, U>(self, source: &[T], out: &mut [U], convert: impl Fn(T) -> U) {
        match self {
            Self::Span { start, end } => {
                let values = &source[start as usize..end as usize];
                out.iter_mut().zip(values).for_each(|(out, &value)| *out = convert(value));
            }
            Self::List(list) => {
                for (out, &row) in out.iter_mut().zip(list) {
                    *out = convert(source[row as usize]);
                }
            }
        }
    }

    /// Appends these rows of `source` to `out`.
    #[inline]
    pub(crate) fn append<T: Copy>(self, source: &[T], out: &mut Vec<T>) {
        match self {
            Self::Span { start, end } => {
                out.extend_from_slice(&source[start as usize..end as usize])
            }
            Self::List(list) => out.extend(list.iter().map(|&row| source[row as usize])),
        }
    }

    /// These rows of `source`.
    pub(crate) fn collect<T: Copy>(self, source: &[T]) -> Vec<T> {
        let mut out = Vec::with_capacity(self.len());
        self.append(source, &mut out);
        out
    }
}

/// Lays runs of numbers end to end at the start of `buffer`, which grows as needed.
///
/// Each run comes as a first number and a length, and counts up by `step`.
#[inline]
pub(super) fn lay_runs(
    runs: impl Iterator<Item = (u32, u32)>,
    total: usize,
    step: u32,
    buffer: &mut Vec<u32>,
) -> &[u32] {
    // Most runs are short. Writing a fixed block past their end avoids a mispredicted loop for each.
    const BLOCK: usize = 8;
    if buffer.len() < total + BLOCK {
        buffer.resize(total + BLOCK, 0);
    }
    let mut at = 0;
    for (first, length) in runs {
        let mut done = 0;
        loop {
            let block: [u32; BLOCK] =
                std::array::from_fn(|index| first.wrapping_add((done + index) as u32 * step));
            buffer[at + done..at + done + BLOCK].copy_from_slice(&block);
            done += BLOCK;
            if done >= length as usize {
                break;
            }
        }
        at += length as usize;
    }
    &buffer[..total]
}

/// Consecutive pieces of `list` with these lengths.
#[inline]
pub(super) fn cut<'a, T>(mut list: &'a [T], lengths: &[u32]) -> impl Iterator<Item = &'a [T]> {
    lengths.iter().map(move |&length| {
        let piece;
        (piece, list) = list.split_at(length as usize);
        piece
    })
}
