//! Inclusion by antichains, after De Wulf, Doyen, Henzinger and Raskin (CAV 2006).
//!
//! It searches pairs of a state and a set breadth first. A pair is passed over if an earlier one has
//! the same state and a subset, so the word that is found is a shortest.

use super::subsets::{Entry, Subsets};
use crate::Error;
use crate::table::Table;
use crate::transitions::SILENT;

/// How many sets a state remembers. Forgetting one can cost time, but changes no answer.
const MOST_KEPT: usize = 1 << 10;

struct Search<'s, 'a> {
    sets: &'s mut Subsets<'a>,
    queue: Vec<Entry>,
    offered: Table<[u32; 2]>,
    /// For each state its least sets so far, each with a bit for each member modulo 64.
    least: Vec<Vec<(u64, u32)>>,
}

/// A word that gives some of the `first` states an output which is not below that of the `second`.
#[inline]
pub(super) fn counterexample(
    sets: &mut Subsets<'_>,
    first: &[u32],
    second: &[u32],
) -> Result<Option<Vec<u32>>, Error> {
    let (empty, start, nfa) =
        (sets.intern(&mut Vec::new())?, sets.intern(&mut second.to_vec())?, sets.nfa);
    let mut search = Search {
        sets,
        queue: Vec::new(),
        offered: Table::default(),
        least: vec![Vec::new(); nfa.states()],
    };
    first.iter().try_for_each(|&state| search.offer(Entry { pair: [state, start], from: None }))?;
    let mut done = 0;
    while let Some(&entry @ Entry { pair: [state, set], .. }) = search.queue.get(done as usize) {
        if !search
            .sets
            .algebra
            .is_below(nfa.outputs[state as usize], search.sets.outputs[set as usize])
        {
            return Ok(Some(entry.word(&search.queue)));
        }
        let row = search.sets.expand(set)?;
        for step in nfa.steps[state].iter().filter(|step| step.label != SILENT) {
            let next = search.sets.after(row.clone(), step.label).unwrap_or(empty);
            search.offer(Entry { pair: [step.target, next], from: Some((done, step.label)) })?;
        }
        done += 1;
    }
    Ok(None)
}

impl Search<'_, '_> {
    /// Queues a pair if it is needed, and so those that its state reaches by silent steps.
    #[inline]
    fn offer(&mut self, entry: Entry) -> Result<(), Error> {
        let (mut done, nfa) = (self.queue.len(), self.sets.nfa);
        self.add(entry)?;
        while let Some(&Entry { pair: [state, set], from }) = self.queue.get(done) {
            for step in nfa.steps[state].iter().take_while(|step| step.label == SILENT) {
                self.add(Entry { pair: [step.target, set], from })?;
            }
            done += 1;
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, entry @ Entry { pair: [state, set], .. }: Entry) -> Result<(), Error> {
        let (members, count) = (&self.sets.members, self.offered.len());
        if members[set].binary_search(&state).is_ok()
            || (self.offered.intern(entry.pair) as usize) < count
        {
            return Ok(());
        }
        let own = (members[set].iter().fold(0, |bits, member| bits | 1 << (member % 64)), set);
        let is_within = |part: (u64, u32), whole: (u64, u32)| {
            let mut rest = members[whole.1].iter();
            part.0 & !whole.0 == 0
                && members[part.1]
                    .iter()
                    .all(|member| rest.find(|it| *it >= member) == Some(member))
        };
        let least = &mut self.least[state as usize];
        let work = least.len();
        if !least.iter().any(|&earlier| is_within(earlier, own)) {
            least.retain(|&earlier| !is_within(own, earlier));
            least.push(own);
            if least.len() > MOST_KEPT {
                least.drain(..MOST_KEPT / 2);
            }
            self.queue.push(entry);
        }
        self.sets.charge(count + 1, work)
    }
}
