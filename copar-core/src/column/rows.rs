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

    /// The rows of a strictly ascending list, as a span if there is no gap.
    #[inline]
    pub(crate) fn ascending(list: &'a [u32]) -> Self {
        match *list {
            [start, .., last] if (last - start) as usize + 1 == list.len() => {
                Self::Span { start, end: last + 1 }
            }
            [only] => Self::Span { start: only, end: only + 1 },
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

    /// These rows of `source`.
    pub(crate) fn collect<T: Copy>(self, source: &[T]) -> Vec<T> {
        match self {
            Self::Span { start, end } => source[start as usize..end as usize].to_vec(),
            Self::List(list) => list.iter().map(|&row| source[row as usize]).collect(),
        }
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
