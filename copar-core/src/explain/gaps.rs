//! How far refinement must go before two values differ.

use crate::column::{Content, Outline, Rows, Scratch};
use crate::refine::History;

/// Two rows of a column, and their gap. The formula is to hold of the first.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    pub(super) place: &'a Outline<'a>,
    pub(super) rows: [usize; 2],
    pub(super) gap: u32,
    /// The formula is to say what the first row is like, and not what the second is unlike. That
    /// reads less well, but one such formula rules out many rivals at once.
    pub(super) is_anchored: bool,
}

/// The *gap* of two values is the first round up to whose partition they differ.
pub(super) struct Gaps {
    pub(super) history: History,
    /// Only the entries of the states in the rows at hand mean anything.
    classes: Vec<u32>,
    scratch: Scratch,
}

impl Gaps {
    pub(super) fn new(history: History, states: usize) -> Self {
        Self { history, classes: vec![0; states], scratch: Scratch::default() }
    }

    /// One word per row, equal exactly for the values that are equal up to the partition of a round.
    pub(super) fn codes(&mut self, place: &Outline<'_>, rows: &[u32], round: u32) -> Vec<u64> {
        for &row in rows {
            place.for_each_state(row as usize, &mut |state| {
                self.classes[state as usize] = self.history.class_at(state, round);
            });
        }
        place.codes(Rows::List(rows), &self.classes, &mut self.scratch)
    }

    /// The gap of two rows, unless it is above `bound`.
    pub(super) fn gap(&mut self, place: &Outline<'_>, rows: [usize; 2], bound: u32) -> Option<u32> {
        if let [Some(left), Some(right)] = rows.map(|row| place.state(row)) {
            return self.history.separated_at([left, right]).filter(|&round| round <= bound);
        }
        match place.content {
            _ if place.tag(rows[0]) != place.tag(rows[1]) => Some(0),
            Content::Collection(..) => self.search(place, rows, bound),
            _ => self.nearest_part(place, rows, bound).map(|(_, gap)| gap),
        }
    }

    /// For rows with the same tag, the index and the gap of a part whose gap is least.
    /// Among such parts, one without states is the easiest to read about.
    pub(super) fn nearest_part(
        &mut self,
        place: &Outline<'_>,
        rows: [usize; 2],
        bound: u32,
    ) -> Option<(usize, u32)> {
        let gaps = place.indices(rows[0]).filter_map(|index| {
            let parts = rows.map(|row| place.part(row, index));
            Some((index, self.gap(place.child(index), parts, bound)?))
        });
        gaps.min_by_key(|&(index, gap)| (gap, place.child(index).mentions_state))
    }

    /// A binary search that tries the round below the bound first, as the gap is mostly the bound.
    fn search(&mut self, place: &Outline<'_>, rows: [usize; 2], bound: u32) -> Option<u32> {
        let mut differ_at = |round| {
            let codes = self.codes(place, &rows.map(|row| row as u32), round);
            codes[0] != codes[1]
        };
        if !differ_at(bound) {
            return None;
        }
        let (mut low, mut high, mut guess) = (0, bound, bound.saturating_sub(1));
        while low < high {
            if differ_at(guess) {
                high = guess
            } else {
                low = guess + 1
            }
            guess = low.midpoint(high);
        }
        Some(high)
    }
}
