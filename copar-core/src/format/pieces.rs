//! Reads the pieces of a text on several threads, and joins them in order.
//!
//! A *fork* of a reader takes only pieces that mean the same wherever they stand. From the first that
//! it does not take, the reader goes on by itself, so results and errors are those of one thread.

use std::io::BufRead;

use super::source::Source;
use crate::weight::Decimals;
use crate::{Error, parallel};

/// Small enough to stay in the cache. Unit tests cross many ends.
pub(super) const PIECE_BYTES: usize = if cfg!(test) { 1 << 10 } else { 256 << 10 };

/// A text without a place to cut in so many bytes is read by one thread.
const LONGEST_PIECE: usize = 32 * PIECE_BYTES;

/// The last place in some lines at which a piece can start.
pub(super) type Cut = fn(&str) -> Option<usize>;

/// Reads a piece, and tells whether it has taken it.
type Parse<'a, K> = &'a (dyn Fn(&mut K, &mut String, Decimals) -> bool + Sync);

/// Adds what a fork has read, given its piece, or tells that it cannot.
type Join<'a, K> = &'a mut dyn FnMut(&mut K, &str) -> Result<bool, Error>;

struct Task<K> {
    fork: K,
    text: String,
    decimals: Decimals,
    is_taken: bool,
}

impl<R: BufRead> Source<R> {
    /// Reads a piece, and tells whether another starts after it.
    pub(super) fn read_piece(&mut self, text: &mut String, cut: Cut) -> bool {
        let mut wanted = PIECE_BYTES;
        while wanted <= LONGEST_PIECE && self.try_lines(text) {
            if text.len() >= wanted {
                if let Some(end) = cut(text) {
                    self.give_back(text.split_off(end));
                    return true;
                }
                wanted *= 2;
            }
        }
        false
    }

    /// Reads on for as long as forks take the pieces. The last is always left.
    pub(super) fn in_pieces<K: Send>(
        &mut self,
        cut: Cut,
        fork: &dyn Fn() -> K,
        parse: Parse<'_, K>,
        join: Join<'_, K>,
    ) -> Result<(), Error> {
        let Some(count) = parallel::tasks_in_turn(usize::MAX) else { return Ok(()) };
        let task = |_| Task {
            fork: fork(),
            text: String::new(),
            decimals: self.decimals(),
            is_taken: false,
        };
        let (tasks, mut left, mut last, mut outcome) =
            ((0..count).map(task).collect(), Vec::new(), None, Ok(()));
        let work = |task: &mut Task<K>| {
            task.is_taken = parse(&mut task.fork, &mut task.text, task.decimals)
        };
        parallel::in_turn(tasks, &work, &mut |Task { fork, text, decimals, is_taken }| {
            if !text.is_empty() {
                let is_joined = *is_taken
                    && left.is_empty()
                    && join(fork, text).map_err(|error| outcome = Err(error)).unwrap_or(false);
                if is_joined { text.clear() } else { left.push(std::mem::take(text)) }
            }
            if !left.is_empty() || last.is_some() {
                return false;
            }
            if !self.read_piece(text, cut) {
                last = Some(std::mem::take(text));
            }
            *decimals = self.decimals();
            last.is_none()
        });
        left.into_iter().chain(last).rev().for_each(|text| self.give_back(text));
        outcome
    }
}
