//! The subset construction, as far as it is asked for.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::outputs::{Join, NEUTRAL};
use crate::bitset::BitSet;
use crate::buckets::Buckets;
use crate::limits::{MAX_STATES, SIZE_PER_SET};
use crate::transitions::{SILENT, Step, Transitions, reach};
use crate::watch::Pulse;
use crate::{Error, ErrorKind};

/// Sets of states that are closed under silent steps, numbered as they are found.
pub(super) struct Subsets<'a> {
    pub(super) nfa: &'a Transitions,
    pub(super) algebra: &'a mut dyn Join,
    pub(super) members: Buckets<u32>,
    pub(super) outputs: Vec<u32>,
    /// Half of each set's hash, and its number.
    index: HashTable<(u32, u32)>,
    hasher: RandomState,
    /// The steps of the sets that were expanded, and where those of each set lie.
    steps: Vec<Step>,
    rows: Vec<Option<Range<u32>>>,
    has_silent: bool,
    /// Empty between calls: the set that is being closed, and the targets by label.
    seen: BitSet,
    targets: Vec<Vec<u32>>,
    labels: Vec<u32>,
    limit: usize,
    pulse: Pulse<'a>,
}

impl<'a> Subsets<'a> {
    /// The steps of each state must be sorted.
    #[inline]
    pub(super) fn new(
        nfa: &'a Transitions,
        algebra: &'a mut dyn Join,
        limit: usize,
        pulse: Pulse<'a>,
    ) -> Self {
        let (outputs, index, hasher, steps, rows, labels) = Default::default();
        let (members, has_silent) = (
            Buckets { starts: vec![0], items: Vec::new() },
            nfa.steps.items.iter().any(|it| it.label == SILENT),
        );
        let (seen, targets) = (BitSet::empty(nfa.states()), vec![Vec::new(); nfa.labels]);
        let limit = limit.min(MAX_STATES);
        Self {
            nfa,
            algebra,
            members,
            outputs,
            index,
            hasher,
            steps,
            rows,
            has_silent,
            seen,
            targets,
            labels,
            limit,
            pulse,
        }
    }

    /// The number of the set that some states reach by silent steps. It leaves the list empty.
    #[inline]
    pub(super) fn intern(&mut self, states: &mut Vec<u32>) -> Result<u32, Error> {
        self.close(states);
        let (hash, members) = ((self.hasher.hash_one(&states) >> 32) as u32, &self.members);
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        if let Some(&(_, set)) =
            self.index.find(spread(hash), |&(other, set)| other == hash && members[set] == **states)
        {
            states.clear();
            return Ok(set);
        }
        let set = self.outputs.len() as u32;
        self.charge(set as usize + 1, states.len())?;
        let outputs = states.iter().map(|&state| self.nfa.outputs[state as usize]);
        self.outputs.push(outputs.fold(NEUTRAL, |all, own| self.algebra.join(all, own)));
        self.members.items.append(states);
        self.members.starts.push(self.members.items.len() as u32);
        self.rows.push(None);
        self.index.insert_unique(spread(hash), (hash, set), |&(hash, _)| spread(hash));
        Ok(set)
    }

    #[inline]
    fn close(&mut self, states: &mut Vec<u32>) {
        let Self { nfa, seen, .. } = self;
        if !self.has_silent && states.is_sorted_by(|left, right| left < right) {
            return;
        }
        if self.has_silent {
            let silent = |state| nfa.steps[state].iter().take_while(|step| step.label == SILENT);
            reach(states, seen, |state| silent(state).map(|step| step.target));
        } else {
            states.retain(|&state| seen.insert(state));
        }
        if states.len() > 16 && 256 * states.len() > nfa.states() {
            states.clear();
            seen.list(states);
        } else {
            states.sort_unstable();
        }
        states.iter().for_each(|&state| seen.remove(state));
    }

    /// Counts work towards the watch, and refuses more than the limit of sets or of pairs.
    #[inline]
    pub(super) fn charge(&mut self, count: usize, work: usize) -> Result<(), Error> {
        let most = self.limit.saturating_mul(SIZE_PER_SET).min(i32::MAX as usize);
        let excess = if count > self.limit {
            format!("{} states", self.limit)
        } else if self.members.items.len() + 2 * self.steps.len() > most {
            format!("{most} members and steps, for {} states", self.limit)
        } else {
            return self.pulse.beat(work, count);
        };
        let message = format!(
            "determinizing passes the limit of {excess}; raise it with --max-states, or in Rust with `Options::max_states`"
        );
        Err(Error::new(ErrorKind::Limit, message))
    }

    /// The places of the [steps](Self::step) of a set. They are sorted, and none leads to the empty set.
    #[inline]
    pub(super) fn expand(&mut self, set: u32) -> Result<Range<u32>, Error> {
        if let Some(row) = &self.rows[set as usize] {
            return Ok(row.clone());
        }
        let (mut labels, mut targets) =
            (std::mem::take(&mut self.labels), std::mem::take(&mut self.targets));
        let mut work = 0;
        for &state in &self.members[set] {
            work += self.nfa.steps[state].len();
            for step in self.nfa.steps[state].iter().skip_while(|step| step.label == SILENT) {
                let list = &mut targets[step.label as usize];
                labels.extend(list.is_empty().then_some(step.label));
                list.push(step.target);
            }
        }
        self.charge(self.outputs.len(), work)?;
        labels.sort_unstable();
        let start = self.steps.len() as u32;
        for label in labels.drain(..) {
            let target = self.intern(&mut targets[label as usize])?;
            self.steps.push(Step { label, target });
        }
        (self.labels, self.targets) = (labels, targets);
        Ok(self.rows[set as usize].insert(start..self.steps.len() as u32).clone())
    }

    #[inline]
    pub(super) fn step(&self, place: u32) -> Step {
        self.steps[place as usize]
    }

    /// Where a label leads among the steps of a set, unless to the empty set.
    #[inline]
    pub(super) fn after(&self, row: Range<u32>, label: u32) -> Option<u32> {
        let steps = &self.steps[row.start as usize..row.end as usize];
        steps.binary_search_by_key(&label, |step| step.label).ok().map(|place| steps[place].target)
    }

    /// The deterministic automaton of all that the sets so far reach, and the members of its states.
    #[inline]
    pub(super) fn finish(mut self) -> Result<(Transitions, Buckets<u32>), Error> {
        let mut dfa = Transitions::new(self.nfa.labels);
        while let set = dfa.steps.starts.len() - 1
            && set < self.outputs.len()
        {
            dfa.steps.starts.push(self.expand(set as u32)?.end);
        }
        (dfa.steps.items, dfa.outputs) = (self.steps, self.outputs);
        Ok((dfa, self.members))
    }
}

/// Something that a breadth-first search has found, and the entry and the label that it came by.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) pair: [u32; 2],
    pub(super) from: Option<(u32, u32)>,
}

impl Entry {
    /// The labels on the way to it.
    #[inline]
    pub(super) fn word(self, queue: &[Self]) -> Vec<u32> {
        let way = std::iter::successors(self.from, |&(entry, _)| queue[entry as usize].from);
        let mut word: Vec<_> = way.map(|(_, label)| label).collect();
        word.reverse();
        word
    }
}
