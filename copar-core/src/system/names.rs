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
pub(crate) struct Names(Option<Arc<NameList>>);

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
        Self(Some(Arc::new(list)))
    }
}

impl Names {
    pub(crate) fn list(&self) -> Option<&NameList> {
        self.0.as_deref()
    }

    pub(crate) fn get(&self, state: u32) -> Cow<'_, str> {
        self.list().map_or_else(|| state.to_string().into(), |list| list.get(state).into())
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
        match self.list() {
            Some(list) if list.len() > states.len() => {
                let mut selected = NameList::default();
                states.iter().for_each(|&state| selected.push(list.get(state)));
                selected.into()
            }
            _ => self.clone(),
        }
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
