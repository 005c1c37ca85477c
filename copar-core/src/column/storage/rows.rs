//! A choice of rows.

use std::ops::Range;

/// About this many cells of scratch words stay in the nearest caches.
const BATCH_CELLS: usize = 6144;

const LONG_BLOCK: usize = 12;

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

/// Keeps some runs of a list. If they are in order, that takes no second list.
pub(super) fn keep_runs<T: Copy>(list: &mut Vec<T>, runs: &[Range<u32>]) {
    let spans = runs.iter().map(|run| run.start as usize..run.end as usize);
    if !runs.is_sorted_by(|run, next| run.end <= next.start) {
        return *list = spans.flat_map(|span| &list[span]).copied().collect();
    }
    let end = spans.fold(0, |end, span| {
        list.copy_within(span.clone(), end);
        end + span.len()
    });
    list.truncate(end);
    list.shrink_to_fit();
}

/// Lays runs of numbers end to end at the start of `buffer`, which grows as needed.
///
/// Each run comes as a first number and a length, and counts up by `STEP`.
#[inline]
pub(in crate::column) fn lay_runs<const STEP: u32>(
    runs: impl ExactSizeIterator<Item = (u32, u32)>,
    total: usize,
    buffer: &mut Vec<u32>,
) -> &[u32] {
    if buffer.len() < total + LONG_BLOCK {
        buffer.resize(total + LONG_BLOCK, 0);
    }
    if total <= 2 * runs.len() {
        lay_blocks::<STEP, 4>(runs, buffer);
    } else {
        lay_blocks::<STEP, LONG_BLOCK>(runs, buffer);
    }
    &buffer[..total]
}

/// Most runs are short. Writing a whole block, past their end, avoids a mispredicted loop for each.
#[inline]
fn lay_blocks<const STEP: u32, const BLOCK: usize>(
    runs: impl Iterator<Item = (u32, u32)>,
    buffer: &mut [u32],
) {
    let mut at = 0;
    for (first, length) in runs {
        let number = |index: usize| first.wrapping_add(index as u32 * STEP);
        let rest = &mut buffer[at..];
        rest[..BLOCK].copy_from_slice(&std::array::from_fn::<_, BLOCK, _>(number));
        if length as usize > BLOCK {
            rest[..length as usize]
                .iter_mut()
                .enumerate()
                .for_each(|(index, out)| *out = number(index));
        }
        at += length as usize;
    }
}

/// Writes `combine` of each run of `arity` items to `out`. Short runs get a loop of fixed length.
#[inline]
pub(in crate::column) fn combine_runs(
    items: &[u64],
    arity: usize,
    out: &mut [u64],
    combine: impl Fn(&[u64]) -> u64,
) {
    #[inline]
    fn fixed<const ARITY: usize>(items: &[u64], out: &mut [u64], combine: impl Fn(&[u64]) -> u64) {
        out.iter_mut().zip(items.as_chunks::<ARITY>().0).for_each(|(out, run)| *out = combine(run));
    }
    match arity {
        2 => fixed::<2>(items, out, combine),
        3 => fixed::<3>(items, out, combine),
        4 => fixed::<4>(items, out, combine),
        _ => {
            out.iter_mut().zip(items.chunks_exact(arity)).for_each(|(out, run)| *out = combine(run))
        }
    }
}

/// Consecutive pieces of `list` with these lengths.
#[inline]
pub(in crate::column) fn cut<'a, T>(
    mut list: &'a [T],
    lengths: &[u32],
) -> impl Iterator<Item = &'a [T]> {
    lengths.iter().map(move |&length| {
        let piece;
        (piece, list) = list.split_at(length as usize);
        piece
    })
}
