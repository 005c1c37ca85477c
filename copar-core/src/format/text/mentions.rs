//! States as a text mentions them, before or after their definitions.

use super::cursor::Cursor;
use crate::error::quote;
use crate::system::{NameList, next_state};
use crate::{Error, ErrorKind};

const NONE: u32 = u32::MAX;
const PAGE: usize = 64;

/// Numbers names in the order of their first mention.
#[derive(Default)]
pub(super) struct Mentions {
    /// Most names are one prefix and a number, and are looked up by that number.
    prefix: Option<String>,
    /// Where each page of numbers starts in `numbered`.
    pages: Vec<u32>,
    numbered: Vec<u32>,
    others: NameList,
    other_ids: Vec<u32>,
    /// For each name, its state, and the line and column of its first mention.
    states: Vec<u32>,
    positions: Vec<(u32, u32)>,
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
    /// Reads a name, and returns its number.
    #[inline]
    pub(super) fn read(&mut self, cursor: &mut Cursor<'_>) -> Result<u32, Error> {
        let id = self.id(cursor.name("the name of a state")?);
        if id as usize == self.states.len() {
            let (line, column) = cursor.token_position();
            self.add((line as u32, column as u32)).map_err(|error| cursor.locate(error))?;
        }
        Ok(id)
    }

    /// Reads the name that starts a definition.
    #[inline]
    pub(super) fn define(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Error> {
        let name = cursor.name("the name of a state")?;
        let id = self.id(name) as usize;
        let outcome = match self.states.get(id) {
            None => self.add((0, 0)),
            Some(&NONE) => Ok(()),
            Some(_) => {
                Err(Error::new(ErrorKind::State, format!("state {} is defined twice", quote(name))))
            }
        };
        if let Err(error) = outcome {
            return Err(cursor.locate(error));
        }
        self.states[id] = self.defined.len() as u32;
        self.defined.push(name);
        Ok(())
    }

    fn add(&mut self, position: (u32, u32)) -> Result<(), Error> {
        next_state(self.states.len())?;
        self.states.push(NONE);
        self.positions.push(position);
        Ok(())
    }

    /// The number of a name. A new one gets the next, and must then be added.
    #[inline]
    fn id(&mut self, name: &str) -> u32 {
        let stem = || name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
        let prefix = self.prefix.get_or_insert_with(stem).as_bytes();
        let (head, digits) = name.as_bytes().split_at(prefix.len().min(name.len()));
        let next = self.states.len() as u32;
        let Some(number) = plain_number(digits).filter(|_| head.iter().eq(prefix)) else {
            let place = self.others.intern(name) as usize;
            if place == self.other_ids.len() {
                self.other_ids.push(next);
            }
            return self.other_ids[place];
        };
        let page = match self.pages.get(number / PAGE) {
            Some(&page) if page != NONE => page,
            _ => self.add_page(number / PAGE),
        };
        let id = &mut self.numbered[page as usize + number % PAGE];
        *id = next.min(*id);
        *id
    }

    #[cold]
    fn add_page(&mut self, page: usize) -> u32 {
        self.pages.resize(self.pages.len().max(page + 1), NONE);
        self.pages[page] = self.numbered.len() as u32;
        self.numbered.resize(self.numbered.len() + PAGE, NONE);
        self.pages[page]
    }

    fn name_of(&self, id: u32) -> String {
        if let Ok(place) = self.other_ids.binary_search(&id) {
            return self.others.get(place as u32).to_owned();
        }
        let slot = self.numbered.iter().position(|&other| other == id).unwrap_or_default();
        let page = self.pages.iter().position(|&start| start as usize == slot - slot % PAGE);
        let number = page.unwrap_or_default() * PAGE + slot % PAGE;
        format!("{}{number}", self.prefix.as_deref().unwrap_or_default())
    }

    /// The names of the states, and the state of each number that was handed out.
    pub(super) fn finish(self) -> Result<(NameList, Vec<u32>), Error> {
        let Some(id) = self.states.iter().position(|&state| state == NONE) else {
            return Ok((self.defined, self.states));
        };
        let (name, (line, column)) = (self.name_of(id as u32), self.positions[id]);
        let error =
            Error::new(ErrorKind::State, format!("state {} is never defined", quote(&name)));
        Err(error.at_token(line.into(), column as usize, &copar_syntax::spell_name(&name)))
    }
}
