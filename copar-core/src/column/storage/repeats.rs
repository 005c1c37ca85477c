//! Finds equal items in a short list, with an index array that never needs clearing.

use crate::mix::{fresh_seed, pair, spread};

pub(crate) struct Repeats {
    /// Positions, offset by the `base` of their list. Those below the present base are stale.
    slots: Vec<u32>,
    next_base: u32,
    seed: u64,
}

/// The table for one list.
pub(in crate::column) struct Finder<'a> {
    slots: &'a mut [u32],
    base: u32,
    shift: u32,
    seed: u64,
}

impl Default for Repeats {
    fn default() -> Self {
        Self { slots: Vec::new(), next_base: 1, seed: fresh_seed() }
    }
}

impl Repeats {
    #[inline]
    pub(in crate::column) fn finder(&mut self, length: usize) -> Finder<'_> {
        self.finder_for_lists(length, length)
    }

    /// A table for several lists in turn, given the length of the longest and of all together.
    #[inline]
    pub(in crate::column) fn finder_for_lists(
        &mut self,
        length: usize,
        total: usize,
    ) -> Finder<'_> {
        // A short list gets a nearly empty table, in which a second probe is rare.
        let wanted = (2 * length)
            .max((16 * total).min(4096).max((16 * length).min(1 << 14)))
            .max(2)
            .next_power_of_two();
        if self.slots.len() < wanted {
            self.slots.resize(wanted, 0);
        }
        if self.next_base.checked_add(total as u32).is_none() {
            self.slots.fill(0);
            self.next_base = 1;
        }
        let base = self.next_base;
        self.next_base += total as u32;
        Finder {
            slots: &mut self.slots[..wanted],
            base,
            shift: 64 - wanted.ilog2(),
            seed: self.seed,
        }
    }

    /// For each word, the position of the first one that equals it. Counts the distinct words.
    pub(crate) fn firsts(&mut self, words: &[u64], firsts: &mut [u32]) -> usize {
        let mut finder = self.finder(words.len());
        let mut distinct = 0;
        for (position, first) in (0..).zip(&mut firsts[..words.len()]) {
            *first = finder.first_word(words, position);
            distinct += usize::from(*first == position);
        }
        distinct
    }

    /// Whether any word repeats.
    #[inline]
    pub(in crate::column) fn any_in(&mut self, words: &[u64]) -> bool {
        match *words {
            [] | [_] => false,
            [left, right] => left == right,
            _ => self.any_in_long(words),
        }
    }

    fn any_in_long(&mut self, words: &[u64]) -> bool {
        if words.len() <= 8 {
            let repeats = |index| {
                words[..index].iter().fold(false, |any, &word| any | (word == words[index]))
            };
            return (1..words.len()).any(repeats);
        }
        let mut finder = self.finder(words.len());
        (0..words.len() as u32).any(|position| finder.first_word(words, position) != position)
    }

    /// Gives each of `out.len()` lists the position of the first one that equals it.
    #[inline]
    pub(in crate::column) fn first_lists<'l>(
        &mut self,
        list: impl Fn(usize) -> &'l [u64],
        out: &mut [u64],
    ) {
        let seed = self.seed;
        let mut finder = self.finder(out.len());
        for (position, out) in (0..).zip(out) {
            let ours = list(position as usize);
            let hash = ours.iter().fold(ours.len() as u64, |hash, &code| pair(hash, code, seed));
            let same = |other: u32| other == position || list(other as usize).iter().eq(ours);
            *out = u64::from(finder.first(hash, position, same));
        }
    }

    /// Visits the position of each word that does not repeat an earlier one.
    #[inline]
    pub(in crate::column) fn for_each_distinct(&mut self, words: &[u64], visit: impl FnMut(usize)) {
        let mut finder = self.finder(words.len());
        let is_first =
            |&position: &usize| finder.first_word(words, position as u32) == position as u32;
        (0..words.len()).filter(is_first).for_each(visit);
    }
}

impl Finder<'_> {
    /// The first position whose item is the `same` as that at `position`, which must come in order.
    #[inline]
    fn first(&mut self, hash: u64, position: u32, same: impl Fn(u32) -> bool) -> u32 {
        let mut slot = (spread(hash, self.seed) >> self.shift) as usize;
        loop {
            // A free slot reads as the position itself, so new and repeated items take one branch.
            let found = self.slots[slot].wrapping_sub(self.base).min(position);
            if same(found) {
                self.slots[slot] = self.base + found;
                return found;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }

    /// Adds up the hashes of the distinct words of the next list.
    #[inline]
    pub(in crate::column) fn sum_distinct(
        &mut self,
        words: &[u64],
        hash: impl Fn(u64) -> u64,
    ) -> u64 {
        let (mut sum, base, mask) = (0_u64, self.base, self.slots.len() - 1);
        for (position, &word) in words.iter().enumerate() {
            let hash = hash(word);
            let mut slot = (hash >> 24) as usize & mask;
            let found = loop {
                let found = (self.slots[slot].wrapping_sub(base) as usize).min(position);
                if words[found] == word {
                    break found;
                }
                slot = (slot + 1) & mask;
            };
            self.slots[slot] = base + position as u32;
            sum = sum.wrapping_add(std::hint::select_unpredictable(found == position, hash, 0));
        }
        self.base += words.len() as u32;
        sum
    }

    #[inline]
    fn first_word(&mut self, words: &[u64], position: u32) -> u32 {
        let word = words[position as usize];
        self.first(word, position, |other| words[other as usize] == word)
    }
}
