//! The classes of the signature engine, and which part of one keeps its number in a split.

use super::groups::{Group, Groups};
use super::{Outcome, Worker};
use crate::bitset::BitSet;
use crate::parallel;

/// A group takes over the number of its class if it is this many times as large as the rest.
const TAKEOVER_RATIO: u32 = 2;

/// Moving one state costs about as much as scanning this many.
const SCANS_PER_MOVE: usize = 32;

pub(super) struct Classes {
    /// The class of each state.
    pub(super) numbers: Vec<u32>,
    pub(super) records: Vec<Record>,
    /// For each class that a group takes over in this round, where its unchanged states go.
    evictions: Vec<(u32, u32)>,
    /// The moves that evictions would have saved since the last one.
    forgone: usize,
}

pub(super) struct Record {
    /// The fingerprint of every member that is not dirty.
    pub(super) print: u64,
    pub(super) size: u32,
    /// During a split, the size of its largest group. Otherwise zero.
    largest: u32,
}

impl Classes {
    pub(super) fn new(states: usize) -> Self {
        let records = vec![Record { print: 0, size: states as u32, largest: 0 }];
        Self { numbers: vec![0; states], records, evictions: Vec::new(), forgone: 0 }
    }

    /// Makes each group a class, and tells the workers' outcomes.
    pub(super) fn split(
        &mut self,
        shards: &mut [Groups],
        workers: &mut [Worker],
        born: impl FnMut(u32),
    ) {
        let first_new = self.records.len() as u32;
        self.number_groups(shards, born);
        let evicted = self.evict();
        self.move_members(shards, workers, first_new);
        // Eviction took along the members of groups, which have their proper numbers only now.
        let is_evicted = |&(state, class): &(u32, u32)| self.numbers[state as usize] == class;
        workers[0]
            .outcome
            .moved
            .extend(evicted.into_iter().filter(is_evicted).map(|(state, _)| state));
    }

    fn number_groups(&mut self, shards: &mut [Groups], mut born: impl FnMut(u32)) {
        let mut changed = 0;
        for shard in &*shards {
            changed += shard.state_count();
            for group in &shard.groups {
                let record = &mut self.records[group.class as usize];
                record.size -= group.size;
                record.largest = record.largest.max(group.size);
            }
        }
        // No list has the unchanged members of a class. A scan finds them, once it has paid off.
        let may_evict = (self.forgone + changed) * SCANS_PER_MOVE >= self.numbers.len();
        for shard in shards {
            for group in &mut shard.groups {
                let parent = group.class;
                if let Some(record) = self.number_group(group, may_evict) {
                    self.records.push(record);
                    born(parent);
                }
            }
        }
    }

    /// Gives a group the number of its class or the next one. Returns what gets the next one.
    #[inline]
    fn number_group(&mut self, group: &mut Group, may_evict: bool) -> Option<Record> {
        let next = self.records.len() as u32;
        let own = Record { print: group.print, size: group.size, largest: 0 };
        let rest = &mut self.records[group.class as usize];
        if rest.largest == group.size {
            rest.largest = 0;
            if rest.size == 0 {
                *rest = own;
                return None;
            }
            if group.size > TAKEOVER_RATIO * rest.size {
                if may_evict {
                    self.evictions.push((group.class, next));
                    return Some(std::mem::replace(rest, own));
                }
                self.forgone += (group.size - rest.size) as usize;
            }
        }
        group.class = next;
        Some(own)
    }

    /// Moves all states of the classes that were taken over, and lists them with their new classes.
    fn evict(&mut self) -> Vec<(u32, u32)> {
        if self.evictions.is_empty() {
            return Vec::new();
        }
        let mut taken = BitSet::empty(self.records.len());
        for &(class, new) in &self.evictions {
            taken.insert(class);
            self.records[class as usize].largest = new;
        }
        let mut evicted = Vec::new();
        for (state, class) in
            (0..).zip(&mut self.numbers).filter(|(_, class)| taken.contains(**class))
        {
            *class = self.records[*class as usize].largest;
            evicted.push((state, *class));
        }
        self.evictions.drain(..).for_each(|(class, _)| self.records[class as usize].largest = 0);
        self.forgone = 0;
        evicted
    }

    /// Each thread takes a range of states. The dirty ones were in order, so a shard's members are too.
    fn move_members(&mut self, shards: &[Groups], workers: &mut [Worker], first_new: u32) {
        let is_shared = workers.len() > 1;
        let share = if is_shared { self.numbers.len().div_ceil(workers.len()) } else { usize::MAX };
        parallel::each(
            self.numbers.chunks_mut(share).zip(workers).enumerate(),
            |(index, (numbers, worker))| {
                let (start, Outcome { moved, alone }) = (index * share, &mut worker.outcome);
                for Groups { groups, members, .. } in shards {
                    let before =
                        |end| members.partition_point(|member| (member.state as usize) < end);
                    let ours = if is_shared {
                        before(start)..before(start + share)
                    } else {
                        0..members.len()
                    };
                    for member in &members[ours] {
                        let group = &groups[member.group as usize];
                        numbers[member.state as usize - start] = group.class;
                        if group.class >= first_new {
                            moved.push(member.state);
                        }
                        if group.size == 1 {
                            alone.push(member.state);
                        }
                    }
                }
            },
        );
    }
}
