//! Puts transitions that came in any order into rows, without comparing them.

/// The source of each transition, as runs of equal ones. Nothing here is sized by a state number.
#[derive(Default)]
pub(crate) struct Sources {
    runs: Vec<Run>,
}

struct Run {
    source: u32,
    length: u32,
}

impl Sources {
    #[inline]
    pub(crate) fn push(&mut self, source: u32) {
        match self.runs.last_mut() {
            Some(run) if run.source == source => run.length += 1,
            _ => self.runs.push(Run { source, length: 1 }),
        }
    }

    /// Moves all of another list to the end.
    #[inline]
    pub(crate) fn append(&mut self, other: &mut Self) {
        self.runs.append(&mut other.runs);
    }

    /// Where the row of each state starts, and the transitions in row order unless they came so.
    pub(crate) fn into_rows(self, states: usize) -> (Vec<u32>, Option<Vec<u32>>) {
        let mut offsets = vec![0; states + 1];
        self.runs.iter().for_each(|run| offsets[run.source as usize + 1] += run.length);
        (0..states).for_each(|state| offsets[state + 1] += offsets[state]);
        if self.runs.is_sorted_by_key(|run| run.source) {
            return (offsets, None);
        }
        let (mut free, mut order) = (offsets.clone(), vec![0; offsets[states] as usize]);
        let mut transitions = 0..;
        for Run { source, length } in self.runs {
            let start = free[source as usize] as usize;
            free[source as usize] += length;
            let places = order[start..start + length as usize].iter_mut();
            places.zip(&mut transitions).for_each(|(place, transition)| *place = transition);
        }
        (offsets, Some(order))
    }
}
