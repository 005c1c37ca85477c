//! Groups states by class and fingerprint.

use super::extend_if;
use crate::mix::combine;

/// How many states are added between two checks of the table's size.
const STRIDE: usize = 512;

/// A table of more slots than this does not stay in the cache.
const CACHED_SLOTS: usize = 1 << 16;

/// A state whose fingerprint is not that of its class.
#[derive(Clone, Copy, Default)]
pub(super) struct Change {
    pub(super) fingerprint: u64,
    pub(super) class: u32,
    pub(super) state: u32,
}

pub(super) struct Group {
    pub(super) fingerprint: u64,
    /// The class that its states are in; once that is split, the class that they go to.
    pub(super) class: u32,
    pub(super) size: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub(crate) state: u32,
    pub(crate) group: u32,
}

/// A class.
pub(super) struct Record {
    /// The fingerprint of every member that is not dirty.
    pub(super) fingerprint: u64,
    pub(super) size: u32,
    /// Zero between splits. First the size of its largest group, then where it evicts to.
    pub(super) note: u32,
}

impl Record {
    pub(super) fn of(group: &Group) -> Self {
        Self { fingerprint: group.fingerprint, size: group.size, note: 0 }
    }
}

/// The groups of one round that fall to one thread.
#[derive(Default)]
#[repr(align(128))]
pub(crate) struct Groups {
    pub(super) groups: Vec<Group>,
    /// In the order in which they were added.
    pub(super) members: Vec<Member>,
    /// Zero, or a group's number plus one, under as many bits of its hash as there is room for.
    slots: Vec<u32>,
    /// Those that are about to be added.
    changes: Vec<Change>,
}

impl Change {
    #[inline]
    fn shard(&self, shards: usize) -> usize {
        (usize::from((combine(self.fingerprint, self.class) >> 16) as u16) * shards) >> 16
    }
}

impl Groups {
    /// Starts a round with this many dirty states.
    #[inline]
    pub(super) fn clear(&mut self, dirty: usize) {
        let expected = (2 * self.groups.len()).max(STRIDE).min(dirty);
        self.groups.clear();
        self.members.clear();
        self.resize(expected);
    }

    /// Adds those changes that fall to this one of several shards.
    #[inline]
    pub(super) fn add_share(&mut self, changes: &[Change], shard: usize, shards: usize) {
        if shards == 1 {
            return self.add(changes);
        }
        let mut ours = std::mem::take(&mut self.changes);
        for changes in changes.chunks(STRIDE) {
            ours.clear();
            extend_if(
                &mut ours,
                changes.iter().map(|&change| (change, change.shard(shards) == shard)),
            );
            self.add(&ours);
        }
        self.changes = ours;
    }

    /// Puts more states into groups by fingerprint alone. Groups are numbered as they first come.
    pub(crate) fn number(&mut self, states: &[u32], fingerprints: &[u64]) -> &[Member] {
        let mut changes = std::mem::take(&mut self.changes);
        let change = |(&state, &fingerprint)| Change { fingerprint, class: 0, state };
        changes.clear();
        changes.extend(states.iter().zip(fingerprints).map(change));
        self.members.clear();
        self.add(&changes);
        self.changes = changes;
        &self.members
    }

    pub(crate) fn count(&self) -> usize {
        self.groups.len()
    }

    fn add(&mut self, changes: &[Change]) {
        for changes in changes.chunks(STRIDE) {
            let most = self.groups.len() + changes.len();
            if 2 * most > self.slots.len() {
                self.resize(2 * most);
            }
            let Self { groups, members, slots, .. } = self;
            if slots.len() > CACHED_SLOTS {
                prefetch(slots, changes);
            }
            members.extend(changes.iter().map(|&Change { fingerprint, class, state }| {
                let is_ours =
                    |group: &Group| group.fingerprint == fingerprint && group.class == class;
                let group = find(slots, combine(fingerprint, class), groups.len(), |id| {
                    is_ours(&groups[id])
                });
                match groups.get_mut(group) {
                    Some(group) => group.size += 1,
                    None => groups.push(Group { fingerprint, class, size: 1 }),
                }
                Member { state, group: group as u32 }
            }));
        }
    }

    /// Makes room for this many groups.
    #[inline]
    fn resize(&mut self, groups: usize) {
        self.slots.clear();
        self.slots.resize((2 * groups).max(16).next_power_of_two(), 0);
        for (id, group) in self.groups.iter().enumerate() {
            find(&mut self.slots, combine(group.fingerprint, group.class), id, |_| false);
        }
    }
}

/// Where the search for a hash starts.
#[inline]
fn home(slots: &[u32], hash: u64) -> usize {
    (((hash >> 32) * slots.len() as u64) >> 32) as usize & (slots.len() - 1)
}

/// Loads the slots of some changes side by side. In a search, a mispredicted branch waits for each.
fn prefetch(slots: &[u32], changes: &[Change]) {
    let slot = |change: &Change| slots[home(slots, combine(change.fingerprint, change.class))];
    std::hint::black_box(changes.iter().map(slot).fold(0, |all, slot| all ^ slot));
}

/// The group with this hash that `is_ours`, or else `new`, which is entered.
#[inline]
fn find(slots: &mut [u32], hash: u64, new: usize, is_ours: impl Fn(usize) -> bool) -> usize {
    let mask = slots.len() - 1;
    let tag = hash as u32 & !(mask as u32);
    let mut place = home(slots, hash);
    loop {
        let slot = slots[place];
        if slot == 0 {
            slots[place] = tag | (new as u32 + 1);
            return new;
        }
        let id = (slot ^ tag) as usize - 1;
        if id < mask && is_ours(id) {
            return id;
        }
        place = (place + 1) & mask;
    }
}
