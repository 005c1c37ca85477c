//! Finds the few distinct values of a long array.

use std::collections::HashMap;
use std::hash::Hash;

use foldhash::fast::RandomState;

/// Numbers values in the order of their first sight.
pub(super) struct Distinct<K> {
    pub(super) values: Vec<K>,
    places: HashMap<K, u32, RandomState>,
}

impl<K: Copy + Eq + Hash> Distinct<K> {
    /// The distinct keys, and the place of each key among them.
    pub(super) fn of(keys: impl Iterator<Item = K>) -> (Vec<u32>, Vec<K>) {
        let mut distinct = Self::new();
        let places = keys.map(|key| distinct.place(key)).collect();
        (places, distinct.values)
    }

    pub(super) fn new() -> Self {
        Self { values: Vec::new(), places: HashMap::default() }
    }

    #[inline(always)]
    pub(super) fn place(&mut self, key: K) -> u32 {
        self.places.get(&key).copied().unwrap_or_else(|| self.add(key))
    }

    #[cold]
    fn add(&mut self, key: K) -> u32 {
        self.values.push(key);
        *self.places.entry(key).or_insert(self.values.len() as u32 - 1)
    }
}
