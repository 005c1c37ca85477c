//! States as a text mentions them, before or after their definitions.

use super::cursor::Cursor;
use crate::bitset::BitSet;
use crate::error::quote;
use crate::system::{NameList, next_state};
use crate::{Error, ErrorKind};

const NONE: u32 = u32::MAX;

/// How many slots are handed out at once.
const PAGE: usize = 64;

/// Gives each name a slot. For a numbered name, that reads only tables small enough to stay in cache.
#[derive(Default)]
pub(super) struct Mentions {
    /// Most names are one prefix and a number, which tells the slot.
    prefix: Option<String>,
    /// The first slot of each page of such numbers.
    numbered_pages: Vec<u32>,
    /// The other names are numbered as they come, and have pages of their own.
    others: NameList,
    other_pages: Vec<u32>,
    /// The slots that were mentioned or defined.
    occurred: BitSet,
    /// The state of each slot.
    states: Vec<u32>,
    /// The slot, line and column of each first mention that came before the definition.
    forward: Vec<(u32, u32, u32)>,
    /// The name of each state.
    pub(super) defined: NameList,
}

/// The number that some digits are the usual spelling of, unless it is too large for a page.
#[inline]
fn plain_number(digits: &[u8]) -> Option<usize> {
    if let [b'0', _, ..] = digits {
        return None;
    }
    let number =
        |sum, digit: &u8| digit.is_ascii_digit().then(|| 10 * sum + usize::from(digit - b'0'));
    (1..=8).contains(&digits.len()).then(|| digits.iter().try_fold(0, number))?
}

impl Mentions {
    /// Reads a name, and returns its slot.
    #[inline]
    pub(super) fn read(&mut self, cursor: &mut Cursor<'_>) -> Result<u32, Error> {
        let slot = self.slot(cursor.name("the name of a state")?);
        if self.occurred.insert(slot) {
            next_state(self.forward.len()).map_err(|error| cursor.locate(error))?;
            let (line, column) = cursor.token_position();
            self.forward.push((slot, line as u32, column as u32));
        }
        Ok(slot)
    }

    /// Reads the name that starts a definition.
    #[inline]
    pub(super) fn define(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Error> {
        let name = cursor.name("the name of a state")?;
        let slot = self.slot(name);
        self.occurred.insert(slot);
        let state = match self.states[slot as usize] {
            NONE => next_state(self.defined.len()),
            _ => {
                Err(Error::new(ErrorKind::State, format!("state {} is defined twice", quote(name))))
            }
        };
        match state {
            Ok(state) => self.states[slot as usize] = state,
            Err(error) => return Err(cursor.locate(error)),
        }
        self.defined.push(name);
        Ok(())
    }

    #[inline]
    fn slot(&mut self, name: &str) -> u32 {
        let stem = || name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        let prefix = self.prefix.get_or_insert_with(stem).as_bytes();
        let (head, digits) = name.as_bytes().split_at(prefix.len().min(name.len()));
        let (pages, number) = match plain_number(digits).filter(|_| head.iter().eq(prefix)) {
            Some(number) => (&mut self.numbered_pages, number),
            None => (&mut self.other_pages, self.others.intern(name) as usize),
        };
        let page = number / PAGE;
        if pages.get(page).is_none_or(|&first| first == NONE) {
            pages.resize(pages.len().max(page + 1), NONE);
            pages[page] = self.states.len() as u32;
            self.states.resize(self.states.len() + PAGE, NONE);
            self.occurred.grow(self.states.len());
        }
        pages[page] + (number % PAGE) as u32
    }

    fn name_of(&self, slot: u32) -> String {
        let offset = slot as usize % PAGE;
        let number_in = |pages: &[u32]| {
            let page = pages.iter().position(|&first| first == slot - offset as u32)?;
            Some(page * PAGE + offset)
        };
        match number_in(&self.numbered_pages) {
            Some(number) => format!("{}{number}", self.prefix.as_deref().unwrap_or_default()),
            None => {
                self.others.get(number_in(&self.other_pages).unwrap_or_default() as u32).to_owned()
            }
        }
    }

    /// The names of the states, and the state of each slot that was handed out.
    pub(super) fn finish(self) -> Result<(NameList, Vec<u32>), Error> {
        let is_undefined = |(slot, ..): &&(u32, u32, u32)| self.states[*slot as usize] == NONE;
        let Some(&(slot, line, column)) = self.forward.iter().find(is_undefined) else {
            return Ok((self.defined, self.states));
        };
        let name = self.name_of(slot);
        let error =
            Error::new(ErrorKind::State, format!("state {} is never defined", quote(&name)));
        Err(error.at_token(line.into(), column as usize, &copar_syntax::spell_name(&name)))
    }
}
