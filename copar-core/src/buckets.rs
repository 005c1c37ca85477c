//! Items in buckets, which a counting sort has laid end to end.

use std::ops::{Index, Range};

#[derive(Clone, Debug, Default)]
pub(crate) struct Buckets<T> {
    /// Where each bucket starts, and where the last one ends.
    pub(crate) starts: Vec<u32>,
    pub(crate) items: Vec<T>,
}

impl<T: Copy + Default> Buckets<T> {
    /// `list` runs twice, and gives each item with its bucket, which is below `count`. Order is kept.
    #[inline]
    pub(crate) fn new(count: usize, list: impl Fn(&mut dyn FnMut(u32, T))) -> Self {
        let mut starts = vec![0; count + 2];
        list(&mut |bucket, _| starts[bucket as usize + 2] += 1);
        let mut items = vec![T::default(); running_sums(&mut starts)];
        list(&mut |bucket, item| {
            let next = &mut starts[bucket as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }
}

impl<T> Buckets<T> {
    #[inline]
    pub(crate) fn span(&self, bucket: u32) -> Range<usize> {
        self.starts[bucket as usize] as usize..self.starts[bucket as usize + 1] as usize
    }
}

impl<T> Index<u32> for Buckets<T> {
    type Output = [T];

    #[inline]
    fn index(&self, bucket: u32) -> &[T] {
        &self.items[self.span(bucket)]
    }
}

/// Turns counts into the ends of consecutive ranges, and returns the last.
pub(crate) fn running_sums(counts: &mut [u32]) -> usize {
    counts.iter_mut().fold(0, |sum, count| {
        *count += sum;
        *count
    }) as usize
}
