//! Remembers what a piece of text meant, so that a repeated one costs a lookup.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::Error;

/// The memo starts afresh at this many entries or items of keys, so that it stays small.
const MOST_ENTRIES: usize = 1 << 19;
const MOST_ITEMS: usize = 1 << 24;

/// A cache from slices of `T` to `V`.
pub struct Memo<T, V> {
    keys: Vec<T>,
    entries: HashTable<Entry<V>>,
    hasher: RandomState,
}

struct Entry<V> {
    start: u32,
    end: u32,
    value: V,
}

impl<V> Entry<V> {
    #[inline]
    fn key<'a, T>(&self, keys: &'a [T]) -> &'a [T] {
        &keys[self.start as usize..self.end as usize]
    }
}

impl<T: Copy + Eq + Hash, V: Clone> Memo<T, V> {
    /// The value for `key`, from `compute` unless it is remembered.
    #[inline]
    pub fn get(
        &mut self,
        key: &[T],
        compute: impl FnOnce() -> Result<V, Error>,
    ) -> Result<V, Error> {
        let hash = hash(&self.hasher, key);
        match self.entries.find(hash, |entry| same(entry.key(&self.keys), key)) {
            Some(entry) => Ok(entry.value.clone()),
            None => self.insert(hash, key, compute),
        }
    }

    /// The value for `key`, if it is remembered.
    #[inline]
    pub fn find(&self, key: &[T]) -> Option<V> {
        let entry =
            self.entries.find(hash(&self.hasher, key), |entry| same(entry.key(&self.keys), key));
        entry.map(|entry| entry.value.clone())
    }

    #[inline(never)]
    fn insert(
        &mut self,
        hash: u64,
        key: &[T],
        compute: impl FnOnce() -> Result<V, Error>,
    ) -> Result<V, Error> {
        let value = compute()?;
        if key.len() > MOST_ITEMS {
            return Ok(value);
        }
        if self.keys.len() + key.len() > MOST_ITEMS || self.entries.len() == MOST_ENTRIES {
            self.keys.clear();
            self.entries.clear();
        }
        let start = self.keys.len() as u32;
        self.keys.extend_from_slice(key);
        let entry = Entry { start, end: self.keys.len() as u32, value: value.clone() };
        self.entries
            .insert_unique(hash, entry, |old| self::hash(&self.hasher, old.key(&self.keys)));
        Ok(value)
    }
}

/// Rows of numbers were stored one by one just before, and wider loads would stall on them. So
/// only text is hashed and compared in blocks.
const fn is_text<T>() -> bool {
    size_of::<T>() == 1
}

#[inline]
fn hash<T: Hash>(state: &RandomState, key: &[T]) -> u64 {
    if is_text::<T>() {
        return state.hash_one(key);
    }
    let mut hasher = state.build_hasher();
    hasher.write_usize(key.len());
    key.iter().for_each(|item| item.hash(&mut hasher));
    hasher.finish()
}

#[inline]
fn same<T: Eq>(left: &[T], right: &[T]) -> bool {
    if is_text::<T>() { left == right } else { left.iter().eq(right) }
}

impl<T, V> Default for Memo<T, V> {
    fn default() -> Self {
        Self { keys: Vec::new(), entries: HashTable::new(), hasher: RandomState::default() }
    }
}
