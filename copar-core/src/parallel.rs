//! The only place that knows of threads.

/// Below this many cells, handing work to another thread costs more than it saves.
const WORTH_SHARING: usize = 1 << 15;

/// How many threads to use for work on about this many cells. Small work never touches the pool.
pub(crate) fn threads_for(cells: usize) -> usize {
    if cells < WORTH_SHARING { 1 } else { pool::threads() }
}

/// Runs `work` on every task, side by side if there are several.
#[inline]
pub(crate) fn each<T: Send>(tasks: &mut [T], work: impl Fn(&mut T) + Sync) {
    match tasks {
        [task] => work(task),
        _ => share(tasks, &work),
    }
}

fn share<T: Send>(tasks: &mut [T], work: &(dyn Fn(&mut T) + Sync)) {
    match tasks {
        [] => {}
        [task] => work(task),
        _ => {
            let (left, right) = tasks.split_at_mut(tasks.len() / 2);
            pool::join(&mut || share(left, work), &mut || share(right, work));
        }
    }
}

/// Cuts `0..length` into `pieces` even ranges, and gives the result of `work` on each, in order.
pub(crate) fn map_ranges<T: Send>(
    length: usize,
    pieces: usize,
    work: impl Fn(std::ops::Range<usize>) -> T + Sync,
) -> impl Iterator<Item = T> {
    let mut tasks: smallvec::SmallVec<[_; 1]> = (0..pieces).map(|piece| (piece, None)).collect();
    each(&mut tasks, |(piece, result)| *result = Some(work(share_of(length, *piece, pieces))));
    tasks.into_iter().filter_map(|(_, result)| result)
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
    let mut parts: smallvec::SmallVec<[_; 1]> = numbers.chunks_mut(share).collect();
    each(&mut parts, |part| part.iter_mut().for_each(|number| *number = map[*number as usize]));
}
