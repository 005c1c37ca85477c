//! The classes that one process owns, and how it splits them. Class `c` is with process `c % processes`.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

/// In a verdict: the group keeps its class. Any other number counts among the owner's new classes.
pub(super) const STAYS: u32 = u32::MAX >> 1;

/// Beside that: the group is one state, which is alone in its class.
pub(super) const ALONE: u32 = 1 << 31;

/// The dirty states of one process that have one class and one fingerprint.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Group {
    pub(super) fingerprint: u64,
    pub(super) class: u32,
    pub(super) size: u32,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Record {
    /// That of every member that is not dirty.
    fingerprint: u64,
    size: u64,
}

pub(super) struct Ledger {
    records: Vec<Record>,
    processes: usize,
}

/// What an owner has decided in one round.
pub(super) struct Decision {
    /// For each process and each of its groups.
    pub(super) verdicts: Vec<Vec<u32>>,
    pub(super) new_classes: Vec<Record>,
    pub(super) moved: u64,
}

impl Ledger {
    /// All states are in class 0.
    pub(super) fn new(states: u64, process: usize, processes: usize) -> Self {
        Self {
            records: Vec::from_iter(
                (process == 0).then_some(Record { fingerprint: 0, size: states }),
            ),
            processes,
        }
    }

    /// Takes on the next classes that fall to this process.
    pub(super) fn adopt(&mut self, records: Vec<Record>) {
        self.records.extend(records);
    }

    /// The members that are not dirty keep their class, or if there are none, the largest group does.
    pub(super) fn split(&mut self, groups: Vec<Vec<Group>>) -> Decision {
        let (mut numbers, mut merged) = (HashMap::default(), Vec::<(usize, Record)>::new());
        numbers.reserve(groups.iter().map(Vec::len).max().unwrap_or(0));
        let mut merge = |Group { fingerprint, class, size }| {
            let number = *numbers.entry((class, fingerprint)).or_insert(merged.len() as u32);
            if number as usize == merged.len() {
                merged.push((class as usize / self.processes, Record { fingerprint, size: 0 }));
            }
            merged[number as usize].1.size += u64::from(size);
            number
        };
        let mut verdicts = Vec::from_iter(
            groups.into_iter().map(|groups| Vec::from_iter(groups.into_iter().map(&mut merge))),
        );
        drop(numbers);
        merged.iter().for_each(|(place, group)| self.records[*place].size -= group.size);
        let mut heirs = HashMap::<usize, Record>::default();
        for &(place, group) in merged.iter().filter(|(place, _)| self.records[*place].size == 0) {
            let heir = heirs.entry(place).or_default();
            *heir = std::cmp::max_by_key(*heir, group, |it| it.size);
        }
        heirs
            .into_iter()
            .for_each(|(place, heir)| self.records[place].fingerprint = heir.fingerprint);
        for (place, group) in &merged {
            let record = &mut self.records[*place];
            record.size += if group.fingerprint == record.fingerprint { group.size } else { 0 };
        }
        let mut new_classes = Vec::new();
        let decided = Vec::from_iter(merged.into_iter().map(|(place, group)| {
            let stays = group.fingerprint == self.records[place].fingerprint;
            let (verdict, size) = if stays {
                (STAYS, self.records[place].size)
            } else {
                (new_classes.len() as u32, group.size)
            };
            new_classes.extend((!stays).then_some(group));
            verdict | if size == 1 { ALONE } else { 0 }
        }));
        verdicts.iter_mut().flatten().for_each(|number| *number = decided[*number as usize]);
        Decision { verdicts, moved: new_classes.iter().map(|class| class.size).sum(), new_classes }
    }
}
