//! The exact check, so that no answer rests on a fingerprint.

use std::ops::Range;

use super::Partition;
use crate::column::{Column, Exact, Rows, Scratch, batch_size};
use crate::parallel;

const NONE: u32 = u32::MAX;

/// Whether the states of each class have equal values up to the partition.
///
/// Each state is compared with the member before it, not the first: that one may have many edges,
/// and this way none is read more than twice.
pub(super) fn is_stable(column: &impl Column, partition: &Partition, cells: usize) -> bool {
    let classes = &partition.map.classes;
    if partition.class_count() == classes.len() {
        return true;
    }
    let previous = previous_members(classes, partition.class_count());
    let mut windows = Window::all(classes.len(), cells);
    parallel::each(&mut windows, |_, window| {
        let mut scratch = Scratch::default();
        while let Some((rows, codes)) = window.advance(&previous) {
            column.evaluate(Rows::of(rows), &mut Exact::new(classes, &mut scratch), codes);
        }
    });
    windows.iter().all(|window| !window.has_mismatch)
}

fn previous_members(classes: &[u32], count: usize) -> Vec<u32> {
    let mut last = vec![NONE; count];
    let previous = |(state, &class)| std::mem::replace(&mut last[class as usize], state as u32);
    classes.iter().enumerate().map(previous).collect()
}

/// Consecutive states and their partners, which get their codes in one call.
#[derive(Default)]
struct Window {
    /// The states that are still to come, and how many to take at once.
    ahead: Range<usize>,
    batch: usize,
    has_mismatch: bool,
    /// The states that have a partner, and then the partners that are not among them.
    rows: Vec<u32>,
    /// For each state that has a partner, the place of that in `rows`.
    partners: Vec<u32>,
    /// For each state of the window, its place in `rows`.
    places: Vec<u32>,
    codes: Vec<u64>,
}

impl Window {
    fn all(states: usize, cells: usize) -> Vec<Self> {
        // More pieces than threads, because the members that have a partner gather at the end.
        let pieces = 8 * parallel::threads_for(cells) - 7;
        let ahead = (0..pieces).map(|piece| parallel::share_of(states, piece, pieces));
        ahead
            .map(|ahead| Self { ahead, batch: batch_size(states, cells), ..Self::default() })
            .collect()
    }

    /// Compares the codes of the last rows, and gives the next rows and room for their codes.
    fn advance(&mut self, previous: &[u32]) -> Option<(&[u32], &mut [u64])> {
        self.has_mismatch = !self.pairs_agree();
        let states = self.ahead.start..self.ahead.end.min(self.ahead.start + self.batch);
        self.ahead.start = states.end;
        (!self.has_mismatch && !states.is_empty()).then(|| self.pair_up(states, previous))
    }

    fn pair_up(&mut self, states: Range<usize>, previous: &[u32]) -> (&[u32], &mut [u64]) {
        let Self { rows, partners, places, codes, .. } = self;
        rows.resize(2 * states.len(), 0);
        places.clear();
        let mut count = 0;
        places.extend(states.clone().map(|state| {
            let has_partner = previous[state] != NONE;
            let place = if has_partner { count as u32 } else { NONE };
            rows[count] = state as u32;
            count += usize::from(has_partner);
            place
        }));
        partners.clear();
        partners.extend((0..count).map(|place| {
            let partner = previous[rows[place] as usize];
            let listed =
                places.get((partner as usize).wrapping_sub(states.start)).copied().unwrap_or(NONE);
            let place = listed.min(count as u32);
            rows[count] = partner;
            count += usize::from(listed == NONE);
            place
        }));
        codes.resize(count, 0);
        (&rows[..count], codes)
    }

    fn pairs_agree(&self) -> bool {
        self.partners
            .iter()
            .zip(&self.codes)
            .all(|(&partner, &code)| self.codes[partner as usize] == code)
    }
}
