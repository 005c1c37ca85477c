//! The only place that knows of threads.

use std::ops::Range;

/// Below this many cells, handing work to another thread costs more than it saves.
const WORTH_SHARING: usize = 1 << 15;

const STEP_FACTOR: usize = 8;

/// How many threads to use for work on about this many cells. Small work never touches the pool.
#[inline]
pub(crate) fn threads_for(cells: usize) -> usize {
    if cells < WORTH_SHARING { 1 } else { pool::threads() }
}

/// The same for one of many steps in a row, on a system of `whole` cells. The pool is awake then.
#[inline]
pub(crate) fn threads_for_step(cells: usize, whole: usize) -> usize {
    threads_for(whole.min(cells * STEP_FACTOR))
}

/// Runs `work` on every task and its number, side by side if there are several.
#[inline]
pub(crate) fn each<T: Send>(tasks: &mut [T], work: impl Fn(usize, &mut T) + Sync) {
    share(0, tasks, &work);
}

fn share<T: Send>(first: usize, tasks: &mut [T], work: &(impl Fn(usize, &mut T) + Sync)) {
    match tasks {
        [] => {}
        [task] => work(first, task),
        _ => {
            let half = tasks.len() / 2;
            let (left, right) = tasks.split_at_mut(half);
            pool::join(&mut || share(first, left, work), &mut || share(first + half, right, work));
        }
    }
}

/// The part of `0..length` that falls to one of several even pieces.
#[inline]
pub(crate) fn share_of(length: usize, piece: usize, pieces: usize) -> Range<usize> {
    let edge = |piece: usize| (length as u64 * piece as u64 / pieces as u64) as usize;
    if pieces == 1 { 0..length } else { edge(piece)..edge(piece + 1) }
}

/// Runs `work` on a thread of the pool if it will use several, from where forks are cheap.
pub(crate) fn enter<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let (mut work, mut result) = (Some(work), None);
    let job = &mut || result = work.take().map(|work| work());
    if threads == 1 {
        job()
    } else {
        pool::join(job, &mut || {})
    }
    result.expect("a job runs once")
}

/// Replaces each number by its entry in `map`.
pub(crate) fn rename(numbers: &mut [u32], map: &[u32]) {
    let rename =
        |part: &mut [u32]| part.iter_mut().for_each(|number| *number = map[*number as usize]);
    match threads_for(numbers.len() / 4) {
        1 => rename(numbers),
        threads => {
            let mut parts: Vec<_> = numbers.chunks_mut(numbers.len().div_ceil(threads)).collect();
            each(&mut parts, |_, part| rename(part));
        }
    }
}

/// Passes tasks round. `turn` gets each before and after every run of `work`, always in one order and
/// on the calling thread, and tells whether it is to run again.
pub(crate) fn in_turn<T: Send>(
    tasks: Vec<T>,
    work: &(dyn Fn(&mut T) + Sync),
    turn: &mut dyn FnMut(&mut T) -> bool,
) {
    pool::in_turn(tasks, work, turn);
}

/// How many tasks keep the threads busy [in turn](in_turn), or `None` if there is one thread.
#[inline]
pub(crate) fn tasks_in_turn(cells: usize) -> Option<usize> {
    // The calling thread's part is serial, so more threads would only wait.
    Some(threads_for(cells)).filter(|&threads| threads > 1).map(|threads| threads.min(8) + 3)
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

    pub(super) fn in_turn<T: Send>(
        tasks: Vec<T>,
        work: &(dyn Fn(&mut T) + Sync),
        turn: &mut dyn FnMut(&mut T) -> bool,
    ) {
        rayon_core::in_place_scope_fifo(|scope| {
            let mut start = |mut task: T| {
                let (done, result) = std::sync::mpsc::channel();
                turn(&mut task).then(|| {
                    scope.spawn_fifo(move |_| {
                        work(&mut task);
                        _ = done.send(task);
                    });
                    result
                })
            };
            let mut running: std::collections::VecDeque<_> =
                tasks.into_iter().filter_map(&mut start).collect();
            while let Some(result) = running.pop_front() {
                let mut task = result.try_recv().ok();
                while task.is_none() && rayon_core::yield_now() == Some(rayon_core::Yield::Executed)
                {
                    task = result.try_recv().ok();
                }
                running.extend(task.or_else(|| result.recv().ok()).and_then(&mut start));
            }
        });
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

    pub(super) fn in_turn<T>(
        mut tasks: Vec<T>,
        work: &dyn Fn(&mut T),
        turn: &mut dyn FnMut(&mut T) -> bool,
    ) {
        while !tasks.is_empty() {
            tasks.retain_mut(&mut *turn);
            tasks.iter_mut().for_each(work);
        }
    }
}
