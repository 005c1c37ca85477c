//! States as a text mentions them, before or after their definitions.

use super::cursor::Cursor;
use super::slots::{NONE, Slots, number_in};
use crate::error::quote;
use crate::system::{NameList, Roll, next_state};
use crate::{Error, ErrorKind};

/// Marks a name that is not the prefix and a number, and one that is being defined.
const OTHER: u32 = 1 << 31;
const DEFINED: u32 = 1 << 30;

/// A slot or a name, and its line and column.
type Mention = (u32, u32, u32);

/// A name that a text does not define, and the line and column of its first mention.
pub type Undefined = (String, u64, usize);

#[derive(Default)]
pub(super) struct Mentions {
    slots: Slots,
    /// Each first mention that came before the definition. Those defined since may be dropped.
    forward: Vec<Mention>,
    /// Their names, if other portions of the file may define them.
    forward_names: Option<NameList>,
    /// The name of each state.
    pub(super) defined: Roll,
    /// A fork only lists the names, and takes their places in the list for slots.
    log: Option<Log>,
}

#[derive(Default)]
struct Log {
    prefix: String,
    all: Vec<Mention>,
    others: NameList,
}

fn defined_twice(name: &str) -> Error {
    Error::new(ErrorKind::State, format!("state {} is defined twice", quote(name)))
}

/// The error for such a name.
pub fn never_defined((name, line, column): &Undefined) -> Error {
    let error = Error::new(ErrorKind::State, format!("state {} is never defined", quote(name)));
    error.at_token(*line, *column, &copar_syntax::spell_name(name))
}

impl Log {
    #[inline]
    fn key(&mut self, name: &str) -> u32 {
        number_in(name, &self.prefix).unwrap_or_else(|| {
            self.others.push(name);
            OTHER | (self.others.len() as u32 - 1)
        })
    }

    #[inline]
    fn add(&mut self, key: u32, cursor: &mut Cursor<'_>) -> u32 {
        let (line, column) = cursor.token_position();
        self.all.push((key, line as u32, column as u32));
        self.all.len() as u32 - 1
    }
}

impl Mentions {
    /// For a portion of a file, of which an earlier one has `defined` some names.
    pub(super) fn of_portion(defined: &[String]) -> Self {
        let mut slots = Slots::default();
        for name in defined {
            let slot = slots.of(name);
            slots.occurred.insert(slot);
            slots.states[slot as usize] = 0;
        }
        Self { slots, forward_names: Some(NameList::default()), ..Self::default() }
    }

    /// What most names start with.
    pub(super) fn prefix(&self) -> Option<String> {
        self.slots.prefix.clone().filter(|_| self.forward_names.is_none())
    }

    pub(super) fn of_fork(prefix: String) -> Self {
        Self { log: Some(Log { prefix, ..Log::default() }), ..Self::default() }
    }

    /// Reads a name, and returns its slot.
    #[inline]
    pub(super) fn read(&mut self, cursor: &mut Cursor<'_>) -> Result<u32, Error> {
        let name = cursor.name("the name of a state")?;
        if let Some(log) = &mut self.log {
            let key = log.key(name);
            return Ok(log.add(key, cursor));
        }
        let slot = self.slots.of(name);
        if self.slots.occurred.insert(slot) {
            self.forward_names.iter_mut().for_each(|names| names.push(name));
            let (line, column) = cursor.token_position();
            self.await_definition((slot, line as u32, column as u32))
                .map_err(|error| cursor.locate(error))?;
        }
        Ok(slot)
    }

    #[inline]
    fn await_definition(&mut self, mention: Mention) -> Result<(), Error> {
        let Self { forward, slots, forward_names, .. } = self;
        if forward.len() == forward.capacity() && forward_names.is_none() {
            forward.retain(|&(slot, ..)| slots.states[slot as usize] == NONE);
            forward.reserve(forward.len());
        }
        next_state(forward.len())?;
        forward.push(mention);
        Ok(())
    }

    /// Reads the name that starts a definition.
    #[inline]
    pub(super) fn define(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Error> {
        let name = cursor.name("the name of a state")?;
        if let Some(log) = &mut self.log {
            self.defined.push(name);
            let key = log.key(name) | DEFINED;
            log.add(key, cursor);
            return Ok(());
        }
        let slot = self.slots.of(name);
        self.enter(slot, name).map_err(|error| cursor.locate(error))
    }

    #[inline]
    fn enter(&mut self, slot: u32, name: &str) -> Result<(), Error> {
        self.slots.occurred.insert(slot);
        self.slots.states[slot as usize] = match self.slots.states[slot as usize] {
            NONE => next_state(self.defined.len())?,
            _ => return Err(defined_twice(name)),
        };
        self.defined.push(name);
        Ok(())
    }

    /// Goes through the names that a fork has met in a `piece` after so many lines, and gives the slot of each.
    pub(super) fn join(
        &mut self,
        fork: &Self,
        piece: &str,
        before: u64,
    ) -> Result<Vec<u32>, Error> {
        let Some(Log { all, others, .. }) = &fork.log else { return Ok(Vec::new()) };
        let (mut slots, mut defined) = (Vec::with_capacity(all.len()), 0..);
        for &(key, line, column) in all {
            let (number, true_line) = (key & !(OTHER | DEFINED), before + u64::from(line));
            let slot = match key & OTHER {
                0 => self.slots.of_number(number),
                _ => self.slots.of_other(others.get(number)),
            };
            let place = |error: Error| {
                let text = piece.split('\n').nth(line as usize - 1).unwrap_or_default();
                error.at(
                    true_line,
                    text,
                    text.chars().take(column as usize - 1).map(char::len_utf8).sum(),
                )
            };
            if key & DEFINED != 0 {
                self.enter(slot, &fork.defined.get(defined.next().unwrap_or_default()))
                    .map_err(place)?;
            } else if self.slots.occurred.insert(slot) {
                self.await_definition((slot, true_line as u32, column)).map_err(place)?;
            }
            slots.push(slot);
        }
        Ok(slots)
    }

    /// The names of the states, and the state of each slot that was handed out. The names that a
    /// portion does not define get the numbers after those.
    pub(super) fn finish(mut self) -> Result<(Roll, Vec<u32>, Vec<Undefined>), Error> {
        self.slots.settle();
        let mut undefined = Vec::new();
        for (place, &(slot, line, column)) in (0..).zip(&self.forward) {
            if self.slots.states[slot as usize] == NONE {
                let Some(name) = self.forward_names.as_ref().map(|names| names.get(place)) else {
                    return Err(never_defined(&(
                        self.slots.name_of(slot),
                        line.into(),
                        column as usize,
                    )));
                };
                let slot = self.slots.of(name);
                self.slots.states[slot as usize] = (self.defined.len() + undefined.len()) as u32;
                undefined.push((name.to_owned(), line.into(), column as usize));
            }
        }
        self.slots.settle();
        Ok((self.defined, self.slots.states, undefined))
    }
}
