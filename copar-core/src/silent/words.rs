//! Distinct lists of words, end to end in one array.

use hashbrown::HashTable;

use crate::mix::{self, fresh_seed, scramble};

/// Each list follows a header, which has its length and its tag, and a word for its owner's notes.
/// A list goes by the place of its header, so later ones have higher numbers.
pub(super) struct Lists {
    words: Vec<u64>,
    /// Half of the hash of each list, and its place.
    index: HashTable<(u32, u32)>,
    seed: u64,
    pub(super) places: Vec<u32>,
}

#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Default for Lists {
    #[inline]
    fn default() -> Self {
        Self { words: Vec::new(), index: HashTable::new(), seed: fresh_seed(), places: Vec::new() }
    }
}

impl Lists {
    /// Takes time linear in what was added since the last call.
    #[inline]
    pub(super) fn clear(&mut self) {
        if self.index.capacity() > 4 * self.places.len() + 16 {
            self.index = HashTable::new();
        }
        self.index.clear();
        self.words.clear();
        self.places.clear();
    }

    /// The place of a list with a tag. The note of a new one is 0.
    #[inline]
    pub(super) fn intern(&mut self, tag: u32, list: &[u64]) -> u32 {
        let header = (list.len() as u64) << 32 | u64::from(tag);
        let hash =
            list.iter().fold(scramble(header, self.seed), |hash, &word| scramble(word, hash));
        let (hash, words) = ((mix::spread(hash, self.seed) >> 32) as u32, &self.words);
        let is_it = |&(other, place): &(u32, u32)| {
            let found = &words[place as usize..];
            other == hash && found[0] == header && found[2..].iter().zip(list).all(|(a, b)| a == b)
        };
        if let Some(&(_, place)) = self.index.find(spread(hash), is_it) {
            return place;
        }
        let place = self.words.len() as u32;
        self.words.extend([header, 0]);
        self.words.extend_from_slice(list);
        self.index.insert_unique(spread(hash), (hash, place), |&(hash, _)| spread(hash));
        self.places.push(place);
        place
    }

    /// How many words are stored.
    #[inline]
    pub(super) fn size(&self) -> usize {
        self.words.len()
    }

    #[inline]
    pub(super) fn get(&self, place: u32) -> &[u64] {
        let length = (self.words[place as usize] >> 32) as usize;
        &self.words[place as usize + 2..][..length]
    }

    #[inline]
    pub(super) fn tag(&self, place: u32) -> u32 {
        self.words[place as usize] as u32
    }

    #[inline]
    pub(super) fn note(&mut self, place: u32) -> &mut u64 {
        &mut self.words[place as usize + 1]
    }
}
