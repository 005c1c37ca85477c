//! The classes of the signature engine, and which part of one keeps its number in a split.

use super::extend_if;
use super::groups::{Group, Groups, Member, Record};
use super::worker::{Outcome, Worker};
use crate::bitset::BitSet;
use crate::parallel;

/// A group takes over the number of its class if it is this many times as large as the rest.
const TAKEOVER_RATIO: u32 = 2;

/// Moving one state costs about as much as scanning this many.
const SCANS_PER_MOVE: usize = 64;

/// How many members are moved while their groups are in the nearest cache.
const STRIDE: usize = 512;

pub(super) struct Classes {
    /// The class of each state.
    pub(super) numbers: Vec<u32>,
    pub(super) records: Vec<Record>,
    /// The groups of this round, by shard and number, that could take over their class.
    claims: Vec<(usize, usize)>,
    /// The moves that takeovers would have saved since the last one.
    forgone: usize,
}

impl Classes {
    pub(super) fn new(numbers: Vec<u32>, count: usize) -> Self {
        let mut records: Vec<_> =
            (0..count).map(|_| Record { fingerprint: 0, size: 0, note: 0 }).collect();
        match &mut records[..] {
            [only] => only.size = numbers.len() as u32,
            records => numbers.iter().for_each(|&class| records[class as usize].size += 1),
        }
        Self { numbers, records, claims: Vec::new(), forgone: 0 }
    }

    /// Makes each group a class, and tells the workers' outcomes.
    pub(super) fn split(&mut self, shards: &mut [Groups], workers: &mut [Worker]) {
        let first_new = self.records.len() as u32;
        self.number_groups(shards);
        // No list has the unchanged members of a class. A scan finds them, once it has paid off.
        let evicted = match self.claims.is_empty() {
            false if self.forgone * SCANS_PER_MOVE >= self.numbers.len() => self.take_over(shards),
            _ => Vec::new(),
        };
        while let Some((shard, group)) = self.claims.pop() {
            self.add_class(&mut shards[shard].groups[group]);
        }
        self.move_members(shards, workers, first_new);
        // The scan took along the members of groups, which have their proper numbers only now.
        let is_evicted = |&(state, class): &(u32, u32)| self.numbers[state as usize] == class;
        workers[0]
            .outcome
            .moved
            .extend(evicted.into_iter().filter(is_evicted).map(|(state, _)| state));
    }

    fn number_groups(&mut self, shards: &mut [Groups]) {
        for group in shards.iter().flat_map(|shard| &shard.groups) {
            let record = &mut self.records[group.class as usize];
            record.size -= group.size;
            record.note = record.note.max(group.size);
        }
        for (shard, Groups { groups, .. }) in shards.iter_mut().enumerate() {
            for (number, group) in groups.iter_mut().enumerate() {
                let rest = &mut self.records[group.class as usize];
                let is_largest = rest.note == group.size;
                rest.note *= u32::from(!is_largest);
                if is_largest && rest.size == 0 {
                    *rest = Record::of(group);
                } else if is_largest && group.size > TAKEOVER_RATIO * rest.size {
                    self.forgone += (group.size - rest.size) as usize;
                    self.claims.push((shard, number));
                } else {
                    self.add_class(group);
                }
            }
        }
    }

    #[inline]
    fn add_class(&mut self, group: &mut Group) {
        group.class = self.records.len() as u32;
        self.records.push(Record::of(group));
    }

    /// Grants the claims. Moves all states of those classes, and lists them with their new classes.
    #[cold]
    fn take_over(&mut self, shards: &[Groups]) -> Vec<(u32, u32)> {
        let claims = std::mem::take(&mut self.claims);
        let groups = claims.iter().map(|&(shard, group)| &shards[shard].groups[group]);
        let mut taken = BitSet::empty(self.records.len());
        for group in groups.clone() {
            let own = Record { note: self.records.len() as u32, ..Record::of(group) };
            let rest = std::mem::replace(&mut self.records[group.class as usize], own);
            self.records.push(rest);
            taken.insert(group.class);
        }
        let mut evicted = Vec::new();
        for (state, class) in
            self.numbers.iter_mut().enumerate().filter(|(_, class)| taken.contains(**class))
        {
            *class = self.records[*class as usize].note;
            evicted.push((state as u32, *class));
        }
        groups.for_each(|group| self.records[group.class as usize].note = 0);
        self.forgone = 0;
        evicted
    }

    /// Each thread takes a range of states. The dirty ones were in order, so a shard's members are too.
    fn move_members(&mut self, shards: &[Groups], workers: &mut [Worker], first_new: u32) {
        if let ([shard], [worker]) = (shards, &mut *workers) {
            return move_range(
                &shard.members,
                &shard.groups,
                (0, &mut self.numbers),
                first_new,
                &mut worker.outcome,
            );
        }
        let share = self.numbers.len().div_ceil(workers.len());
        let mut tasks: Vec<_> = self.numbers.chunks_mut(share).zip(workers).collect();
        parallel::each(&mut tasks, |index, (numbers, worker)| {
            let start = index * share;
            for Groups { groups, members, .. } in shards {
                let before = |end| members.partition_point(|member| (member.state as usize) < end);
                let ours = &members[before(start)..before(start + share)];
                move_range(ours, groups, (start, numbers), first_new, &mut worker.outcome);
            }
        });
    }
}

/// Gives members the classes of their groups, among the `numbers` of the states from `start` on.
#[inline]
fn move_range(
    members: &[Member],
    groups: &[Group],
    (start, numbers): (usize, &mut [u32]),
    first_new: u32,
    Outcome { moved, alone }: &mut Outcome,
) {
    for members in members.chunks(STRIDE) {
        let mut any_alone = false;
        extend_if(
            moved,
            members.iter().map(|&Member { state, group }| {
                let group = &groups[group as usize];
                numbers[state as usize - start] = group.class;
                any_alone |= group.size == 1;
                (state, group.class >= first_new)
            }),
        );
        if any_alone {
            extend_if(
                alone,
                members
                    .iter()
                    .map(|member| (member.state, groups[member.group as usize].size == 1)),
            );
        }
    }
}
