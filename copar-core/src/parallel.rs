//! The only place that knows of threads.

/// Below this many cells, handing work to another thread costs more than it saves.
const WORTH_SHARING: usize = 1 << 15;

/// How many threads to use for work on about this many cells. Small work never touches the pool.
pub(crate) fn threads_for(cells: usize) -> usize {
    if cells < WORTH_SHARING { 1 } else { pool::threads() }
}

/// Runs `work` on every task, side by side if there are several.
#[inline]
pub(crate) fn each<T: Send>(mut tasks: impl ExactSizeIterator<Item = T>, work: impl Fn(T) + Sync) {
    if tasks.len() <= 1 {
        return tasks.next().into_iter().for_each(work);
    }
    let mut tasks: Vec<_> = tasks.map(Some).collect();
    share(&mut tasks, &work);
}

fn share<T: Send>(tasks: &mut [Option<T>], work: &(impl Fn(T) + Sync)) {
    if let [task] = tasks {
        return task.take().into_iter().for_each(work);
    }
    let (left, right) = tasks.split_at_mut(tasks.len() / 2);
    pool::join(&mut || share(left, work), &mut || share(right, work));
}

/// Cuts `0..length` into `pieces` even ranges, and gives the result of `work` on each, in order.
pub(crate) fn map_ranges<T: Send>(
    length: usize,
    pieces: usize,
    work: impl Fn(std::ops::Range<usize>) -> T + Sync,
) -> impl Iterator<Item = T> {
    let mut results: smallvec::SmallVec<[_; 1]> = (0..pieces).map(|_| None).collect();
    each(results.iter_mut().enumerate(), |(piece, result)| {
        *result = Some(work(share_of(length, piece, pieces)));
    });
    results.into_iter().flatten()
}

/// The part of `0..length` that falls to one of several even pieces.
pub(crate) fn share_of(length: usize, piece: usize, pieces: usize) -> std::ops::Range<usize> {
    let edge = |piece: usize| (length as u64 * piece as u64 / pieces as u64) as usize;
    edge(piece)..edge(piece + 1)
}

/// Runs `work` on a thread of the pool if it will use several, from where forks are cheap.
pub(crate) fn enter<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    if threads == 1 {
        return work();
    }
    let (mut work, mut result) = (Some(work), None);
    pool::join(&mut || result = work.take().map(|work| work()), &mut || {});
    result.expect("`join` runs both of its jobs")
}

type Job<'a> = &'a mut (dyn FnMut() + Send);

#[cfg(feature = "parallel")]
mod pool {
    pub(super) fn threads() -> usize {
        rayon_core::current_num_threads()
    }

    pub(super) fn join(left: super::Job<'_>, right: super::Job<'_>) {
        rayon_core::join(left, right);
    }
}

#[cfg(not(feature = "parallel"))]
mod pool {
    pub(super) fn threads() -> usize {
        1
    }

    pub(super) fn join(left: super::Job<'_>, right: super::Job<'_>) {
        left();
        right();
    }
}

/// Replaces each number by its entry in `map`.
pub(crate) fn rename(numbers: &mut [u32], map: &[u32]) {
    let share = numbers.len().div_ceil(threads_for(numbers.len() / 4)).max(1);
    each(numbers.chunks_mut(share), |part| {
        part.iter_mut().for_each(|number| *number = map[*number as usize]);
    });
}
