//! Buffers that passes borrow, so that a batch allocates nothing.

use std::cell::Cell;

use super::repeats::Repeats;

#[derive(Default)]
pub struct Scratch {
    pub(crate) words: Pool<u64>,
    pub(crate) indices: Pool<u32>,
    pub(crate) repeats: Repeats,
}

/// A thread keeps the buffers that served at most this many cells.
const KEPT_CELLS: usize = 1024;

impl Scratch {
    /// Lends buffers for work on this many cells. For small work, allocating would cost the most.
    #[inline]
    pub(crate) fn lend(cells: usize, work: impl FnOnce(&mut Self)) {
        thread_local! {
            static KEPT: Cell<Option<Box<Scratch>>> = const { Cell::new(None) };
        }
        let mut scratch = KEPT.try_with(Cell::take).ok().flatten().unwrap_or_default();
        work(&mut scratch);
        if cells <= KEPT_CELLS {
            _ = KEPT.try_with(|kept| kept.set(Some(scratch)));
        }
    }
}

#[derive(Default)]
pub(crate) struct Pool<T>(Vec<Vec<T>>);

impl<T: Copy + Default> Pool<T> {
    /// A buffer of at least this length, holding leftovers.
    #[inline]
    pub(crate) fn take(&mut self, length: usize) -> Vec<T> {
        let mut buffer = self.0.pop().unwrap_or_default();
        if buffer.len() < length {
            buffer.resize(length, T::default());
        }
        buffer
    }

    #[inline]
    pub(crate) fn give(&mut self, buffer: Vec<T>) {
        self.0.push(buffer);
    }
}
