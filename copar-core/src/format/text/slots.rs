//! Gives each name of a state a slot, in memory that is linear in the number of names.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use crate::bitset::BitSet;
use crate::system::NameList;

pub(super) const NONE: u32 = u32::MAX;

/// How many neighbouring numbers get their slots at once.
const PAGE: u32 = 64;

/// A page gets its slots at the latest when this many of its numbers have occurred.
const CROWD: u32 = 8;

/// So many slots are handed out before it matters how few of them are used.
const FREE_SLOTS: usize = if cfg!(test) { 1 } else { 1 << 20 };

/// For a numbered name in a dense range, a look-up reads only tables small enough to stay in cache.
#[derive(Default)]
pub(super) struct Slots {
    /// Most names are one prefix and a number, which tells the slot.
    pub(super) prefix: Option<String>,
    /// The first slot of each page of such numbers. Until it has one, `NONE` less its strays.
    pages: Vec<u32>,
    /// The slots of numbers that came before their page had any.
    strays: HashMap<u32, u32, RandomState>,
    /// The old and the new slot of each stray that has joined its page.
    moved: Vec<(u32, u32)>,
    others: NameList,
    other_slots: Vec<u32>,
    /// The slots that were mentioned or defined.
    pub(super) occurred: BitSet,
    /// The state of each slot.
    pub(super) states: Vec<u32>,
}

/// The number that some digits are the usual spelling of, unless it is too large for a page.
#[inline]
fn plain_number(digits: &[u8]) -> Option<u32> {
    if let [b'0', _, ..] = digits {
        return None;
    }
    let number =
        |sum, digit: &u8| digit.is_ascii_digit().then(|| 10 * sum + u32::from(digit - b'0'));
    (1..=8).contains(&digits.len()).then(|| digits.iter().try_fold(0, number))?
}

/// The number in a name that is the `prefix` and a number.
#[inline]
pub(super) fn number_in(name: &str, prefix: &str) -> Option<u32> {
    let (head, digits) = name.as_bytes().split_at(prefix.len().min(name.len()));
    plain_number(digits).filter(|_| head.iter().eq(prefix.as_bytes()))
}

impl Slots {
    #[inline]
    pub(super) fn of(&mut self, name: &str) -> u32 {
        let stem = || name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        match number_in(name, self.prefix.get_or_insert_with(stem)) {
            Some(number) => self.of_number(number),
            None => self.of_other(name),
        }
    }

    #[inline]
    pub(super) fn of_number(&mut self, number: u32) -> u32 {
        match self.pages.get((number / PAGE) as usize) {
            Some(&first) if first < NONE - CROWD => first + number % PAGE,
            _ => self.of_stray(number),
        }
    }

    pub(super) fn of_other(&mut self, name: &str) -> u32 {
        let id = self.others.intern(name) as usize;
        if id == self.other_slots.len() {
            let slot = self.add(1);
            self.other_slots.push(slot);
        }
        self.other_slots[id]
    }

    #[inline(never)]
    fn of_stray(&mut self, number: u32) -> u32 {
        if let Some(&slot) = self.strays.get(&number) {
            return slot;
        }
        let page = (number / PAGE) as usize;
        self.pages.resize(self.pages.len().max(page + 1), NONE);
        let strays = NONE - self.pages[page];
        let follows_full_page = page.checked_sub(1).is_some_and(|before| self.is_crowded(before));
        if strays + 1 < CROWD && self.states.len() >= FREE_SLOTS && !follows_full_page {
            let slot = self.add(1);
            self.pages[page] -= 1;
            self.strays.insert(number, slot);
            return slot;
        }
        let first = self.add(PAGE);
        self.pages[page] = first;
        for offset in (0..PAGE).filter(|_| strays > 0) {
            if let Some(old) = self.strays.remove(&(page as u32 * PAGE + offset)) {
                self.states[(first + offset) as usize] = self.states[old as usize];
                self.occurred.insert(first + offset);
                self.moved.push((old, first + offset));
            }
        }
        first + number % PAGE
    }

    fn is_crowded(&self, page: usize) -> bool {
        let first = self.pages[page];
        let used = || (first..first + PAGE).filter(|&slot| self.occurred.contains(slot)).count();
        first < NONE - CROWD && used() >= CROWD as usize
    }

    /// The first of some new slots.
    fn add(&mut self, count: u32) -> u32 {
        let first = self.states.len();
        self.states.resize(first + count as usize, NONE);
        self.occurred.grow(self.states.len());
        first as u32
    }

    /// Gives the old slot of each stray the state of its new one.
    pub(super) fn settle(&mut self) {
        for &(old, new) in &self.moved {
            self.states[old as usize] = self.states[new as usize];
        }
    }

    #[cold]
    pub(super) fn name_of(&self, slot: u32) -> String {
        let slot = self.moved.iter().find(|moved| moved.0 == slot).map_or(slot, |moved| moved.1);
        if let Ok(id) = self.other_slots.binary_search(&slot) {
            return self.others.get(id as u32).to_owned();
        }
        let stray = self.strays.iter().find(|stray| *stray.1 == slot).map(|stray| *stray.0);
        let mut pages = (0..).zip(&self.pages);
        let number = stray.or_else(|| {
            let (page, first) = pages.find(|&(_, &first)| first <= slot && slot - first < PAGE)?;
            Some(page * PAGE + slot - first)
        });
        format!("{}{}", self.prefix.as_deref().unwrap_or_default(), number.unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn define(numbers: impl Iterator<Item = u32>) -> (Slots, Vec<u32>) {
        let mut slots = Slots::default();
        let given = (0..).zip(numbers).map(|(state, number)| {
            let slot = slots.of(&format!("s{number}"));
            slots.occurred.insert(slot);
            slots.states[slot as usize] = state;
            slot
        });
        let given = given.collect();
        (slots, given)
    }

    #[test]
    fn slots_are_linear_in_the_names_at_any_distance() {
        for stride in [1, 2, 7, 8, 9, 63, 64, 1000] {
            let (slots, _) = define((0..10_000).map(|index| index * stride));
            assert!(
                slots.states.len() <= 10_000 * if stride > 9 { 1 } else { 10 } + 64,
                "{stride}"
            );
        }
    }

    #[test]
    fn a_name_keeps_its_state_when_its_page_gets_slots() {
        let numbers = (0..1000).map(|index| index * 331 % 1000);
        let (mut slots, given) = define(numbers.clone());
        assert!(!slots.moved.is_empty());
        slots.settle();
        for ((state, number), old) in (0..).zip(numbers).zip(given) {
            let (name, new) = (slots.name_of(old), slots.of(&format!("s{number}")));
            assert_eq!(name, format!("s{number}"));
            assert_eq!([old, new].map(|slot| slots.states[slot as usize]), [state; 2]);
        }
    }
}
