//! Distinct values, numbered in the order in which they were first seen.

use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// Up to this many values, comparing is cheaper than hashing.
const FEW: usize = 8;

#[derive(Clone)]
pub struct Table<T> {
    values: Vec<T>,
    index: Option<Box<Index>>,
}

#[derive(Clone, Default)]
struct Index {
    ids: HashTable<u32>,
    hasher: RandomState,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self { values: Vec::new(), index: None }
    }
}

impl<T> std::ops::Deref for Table<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.values
    }
}

impl<T: Eq + Hash> Table<T> {
    pub(crate) fn find<K: Eq + Hash + ?Sized>(&self, key: &K) -> Option<u32>
    where
        T: Borrow<K>,
    {
        let Some(index) = &self.index else {
            return self.values.iter().position(|value| value.borrow() == key).map(|id| id as u32);
        };
        let is_key = |&id: &u32| self.values[id as usize].borrow() == key;
        index.ids.find(index.hasher.hash_one(key), is_key).copied()
    }

    /// The number of `value`, which is added if it is new.
    #[inline]
    pub(crate) fn intern(&mut self, value: T) -> u32 {
        self.find(&value).unwrap_or_else(|| self.add(value))
    }

    /// Adds a value that [`Self::find`] did not find.
    pub(crate) fn add(&mut self, value: T) -> u32 {
        self.values.push(value);
        if self.values.len() > FEW {
            let Index { ids, hasher } = &mut **self.index.get_or_insert_default();
            let hash = |&id: &u32| hasher.hash_one(&self.values[id as usize]);
            for id in ids.len() as u32..self.values.len() as u32 {
                ids.insert_unique(hash(&id), id, hash);
            }
        }
        self.values.len() as u32 - 1
    }

    pub(crate) fn into_vec(self) -> Vec<T> {
        self.values
    }

    pub(crate) fn clear(&mut self) {
        self.values.clear();
        self.index = None;
    }
}
