//! The names of states.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::{Arc, OnceLock};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::State;

/// Unit tests cross many carries.
const END_BITS: u32 = if cfg!(test) { 8 } else { u32::BITS };

/// One distinct name for each state. By default, its number.
#[derive(Clone, Default)]
pub(crate) struct Names(Option<Arc<Roll>>);

/// Names in the order of their states. While each is one prefix and its own number, as in most large
/// files, they are listed only when the list is asked for.
#[derive(Default)]
pub(crate) struct Roll {
    prefix: String,
    counted: u32,
    list: OnceLock<NameList>,
}

/// Distinct names in one string, with an index that is made when a name is first looked up.
#[derive(Clone, Default)]
pub struct NameList {
    text: String,
    /// The low half of where each name ends, and the first name with each high half after 0.
    ends: Vec<u32>,
    carries: Vec<u32>,
    index: OnceLock<HashTable<u32>>,
    hasher: RandomState,
    scanned: OnceLock<()>,
}

impl From<NameList> for Names {
    fn from(list: NameList) -> Self {
        Roll { list: list.into(), ..Roll::default() }.into()
    }
}

impl From<Roll> for Names {
    fn from(roll: Roll) -> Self {
        Self(Some(Arc::new(roll)))
    }
}

impl Names {
    #[inline]
    pub(crate) fn list(&self) -> Option<&NameList> {
        self.0.as_deref().map(Roll::list)
    }

    pub(crate) fn get(&self, state: u32) -> Cow<'_, str> {
        self.0.as_ref().map_or_else(|| state.to_string().into(), |roll| roll.get(state))
    }

    /// The state of a name. If states go by number, it may be out of range.
    pub(super) fn find(&self, name: &str) -> Option<State> {
        match self.list() {
            Some(list) => list.scan_or_find(name),
            None => name.parse().ok().filter(|number: &u32| number.to_string() == name),
        }
        .map(State)
    }

    /// The names of some states. Numbers are no names, so they start from 0 again.
    pub(super) fn select(&self, states: &[u32]) -> Self {
        match &self.0 {
            Some(roll) if roll.len() > states.len() => roll.select(states.iter().copied()).into(),
            _ => self.clone(),
        }
    }
}

impl Roll {
    pub(crate) fn len(&self) -> usize {
        self.list.get().map_or(self.counted as usize, NameList::len)
    }

    #[inline]
    pub(crate) fn get(&self, id: u32) -> Cow<'_, str> {
        self.list
            .get()
            .map_or_else(|| format!("{}{id}", self.prefix).into(), |it| it.get(id).into())
    }

    /// Adds a name that is not there yet.
    #[inline]
    pub(crate) fn push(&mut self, name: &str) {
        if let Some(list) = self.list.get_mut() {
            return list.push(name);
        }
        if self.counted == 0 {
            name.strip_suffix('0').unwrap_or_default().clone_into(&mut self.prefix);
        }
        if name.strip_prefix(&self.prefix) == Some(itoa::Buffer::new().format(self.counted)) {
            self.counted += 1;
        } else {
            self.list();
            self.push(name);
        }
    }

    #[inline]
    fn list(&self) -> &NameList {
        self.list.get_or_init(|| self.select(0..self.counted))
    }

    fn select(&self, ids: impl Iterator<Item = u32>) -> NameList {
        let (mut selected, mut name) = (NameList::default(), self.prefix.clone());
        for id in ids {
            selected.push(self.list.get().map(|list| list.get(id)).unwrap_or_else(|| {
                name.truncate(self.prefix.len());
                name.push_str(itoa::Buffer::new().format(id));
                &name
            }));
        }
        selected
    }
}

impl NameList {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(crate) fn get(&self, id: u32) -> &str {
        &self.text[id.checked_sub(1).map_or(0, |before| self.end(before))..self.end(id)]
    }

    #[inline]
    fn end(&self, id: u32) -> usize {
        let high = self.carries.iter().take_while(|&&first| first <= id).count() as u64;
        (high << END_BITS | u64::from(self.ends[id as usize])) as usize
    }

    /// Brings some names into the cache, by loads that do not wait for each other.
    pub(crate) fn prefetch(&self, ids: &[u32]) {
        let last_byte = |&id: &u32| self.text.as_bytes().get(self.end(id).wrapping_sub(1));
        std::hint::black_box(ids.iter().filter_map(last_byte).fold(0, |all, byte| all ^ byte));
    }

    /// Adds a name that is not in the list yet.
    #[inline]
    pub(crate) fn push(&mut self, name: &str) {
        self.text.push_str(name);
        let end = self.text.len() as u64;
        self.carries.resize((end >> END_BITS) as usize, self.ends.len() as u32);
        self.ends.push((end % (1 << END_BITS)) as u32);
        if let Some(mut index) = self.index.take() {
            self.enter(self.len() as u32 - 1, &mut index);
            self.index = index.into();
        }
    }

    fn enter(&self, id: u32, index: &mut HashTable<u32>) {
        let hash = |&id: &u32| self.hasher.hash_one(self.get(id));
        index.insert_unique(hash(&id), id, hash);
    }

    /// [`find`](Self::find), but the first call scans: a lone look-up does not repay the index.
    fn scan_or_find(&self, name: &str) -> Option<u32> {
        if self.index.get().is_none() && self.scanned.set(()).is_ok() {
            return (0..self.len() as u32).find(|&id| self.get(id) == name);
        }
        self.find(name)
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        let index = self.index.get_or_init(|| {
            let mut index = HashTable::with_capacity(self.len());
            (0..self.len() as u32).for_each(|id| self.enter(id, &mut index));
            index
        });
        index.find(self.hasher.hash_one(name), |&id| self.get(id) == name).copied()
    }

    /// The place of a name, which is added if it is new.
    pub(crate) fn intern(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| {
            self.push(name);
            self.len() as u32 - 1
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_roll_has_its_names_whether_or_not_they_count_up() {
        let rolls = [
            "s0 s1 s2",
            "0 1 2",
            "s10 s11 s12",
            "s00 s01 s02",
            "s0 s1 s3",
            "s0 t1 s2",
            "a s0 s1",
            " 0 1",
        ];
        for (place, names) in rolls.map(|it| Vec::from_iter(it.split(' '))).into_iter().enumerate()
        {
            let mut roll = Roll::default();
            names.iter().for_each(|name| roll.push(name));
            assert_eq!((roll.len(), roll.list.get().is_none()), (3, place < 4));
            let all = Names::from(roll);
            assert_eq!([0, 1, 2].map(|state| all.get(state))[..], names);
            assert_eq!(all.select(&[0, 2]).get(1), names[2]);
            assert_eq!(all.find(names[1]), Some(State(1)));
        }
    }

    #[test]
    fn names_of_any_length_are_found_across_carries() {
        let (names, mut list) =
            (Vec::from_iter((0..700).map(|it| "x".repeat(it))), NameList::default());
        names.iter().for_each(|name| list.push(name));
        assert!(list.carries.len() > 700);
        for (id, name) in (0..).zip(&names) {
            assert_eq!((list.get(id), list.find(name)), (&**name, Some(id)));
        }
    }
}
