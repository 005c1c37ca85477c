//! The exact check, so that no answer rests on a fingerprint.

use std::ops::Range;

use super::Partition;
use crate::column::{Column, Exact, Rows, Scratch, batch_size};
use crate::watch::Pulse;
use crate::{Error, parallel};

const NONE: u32 = u32::MAX;

/// The classes whose states do not all have equal values up to the partition, some perhaps twice.
///
/// Each state is compared with the member before it, not the first: that one may have many edges,
/// and this way none is read more than twice.
pub(super) fn unstable(
    column: &impl Column,
    partition: &Partition,
    cells: usize,
    pulse: Pulse<'_>,
) -> Result<Vec<u32>, Error> {
    let classes = &partition.map.classes;
    if partition.class_count() == classes.len() {
        return Ok(Vec::new());
    }
    let previous = previous_members(classes, partition.class_count());
    let mut windows = Window::all(classes.len(), cells);
    parallel::each(&mut windows, |_, window| {
        let (mut scratch, mut pulse) = (Scratch::default(), pulse.during("checking"));
        while let Some((rows, codes)) = window.advance(&previous)
            && pulse.beat(rows.len() * cells.div_ceil(classes.len()), 0).is_ok()
        {
            column.evaluate(Rows::of(rows), &mut Exact::new(classes, &mut scratch), codes);
        }
    });
    // A watch that has stopped a thread says so again.
    pulse.during("checking").beat(0, 0)?;
    let mismatches = windows.iter().flat_map(|window| &window.mismatches);
    Ok(mismatches.map(|&state| classes[state as usize]).collect())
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
    /// The states that differ from their partners.
    mismatches: Vec<u32>,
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
        self.compare();
        let states = self.ahead.start..self.ahead.end.min(self.ahead.start + self.batch);
        self.ahead.start = states.end;
        (!states.is_empty()).then(|| self.pair_up(states, previous))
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

    fn compare(&mut self) {
        let Self { rows, partners, codes, mismatches, .. } = self;
        let differs = |&place: &usize| codes[partners[place] as usize] != codes[place];
        mismatches.extend((0..partners.len()).filter(differs).map(|place| rows[place]));
    }
}
