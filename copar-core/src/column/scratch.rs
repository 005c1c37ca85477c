//! Buffers that passes borrow, so that a batch allocates nothing.

use super::repeats::Repeats;

#[derive(Default)]
pub struct Scratch {
    pub(crate) words: Pool<u64>,
    pub(crate) indices: Pool<u32>,
    pub(super) repeats: Repeats,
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
