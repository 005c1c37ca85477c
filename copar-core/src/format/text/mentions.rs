//! States as a text mentions them, before or after their definitions.

use super::cursor::Cursor;
use super::slots::{NONE, Slots};
use crate::error::quote;
use crate::system::{NameList, next_state};
use crate::{Error, ErrorKind};

#[derive(Default)]
pub(super) struct Mentions {
    slots: Slots,
    /// The slot, line and column of each first mention that came before the definition.
    forward: Vec<(u32, u32, u32)>,
    /// The name of each state.
    pub(super) defined: NameList,
}

impl Mentions {
    /// Reads a name, and returns its slot.
    #[inline]
    pub(super) fn read(&mut self, cursor: &mut Cursor<'_>) -> Result<u32, Error> {
        let slot = self.slots.of(cursor.name("the name of a state")?);
        if self.slots.occurred.insert(slot) {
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
        let slot = self.slots.of(name);
        self.slots.occurred.insert(slot);
        let state = match self.slots.states[slot as usize] {
            NONE => next_state(self.defined.len()),
            _ => {
                Err(Error::new(ErrorKind::State, format!("state {} is defined twice", quote(name))))
            }
        };
        match state {
            Ok(state) => self.slots.states[slot as usize] = state,
            Err(error) => return Err(cursor.locate(error)),
        }
        self.defined.push(name);
        Ok(())
    }

    /// The names of the states, and the state of each slot that was handed out.
    pub(super) fn finish(mut self) -> Result<(NameList, Vec<u32>), Error> {
        self.slots.settle();
        let is_undefined =
            |(slot, ..): &&(u32, u32, u32)| self.slots.states[*slot as usize] == NONE;
        let Some(&(slot, line, column)) = self.forward.iter().find(is_undefined) else {
            return Ok((self.defined, self.slots.states));
        };
        let name = self.slots.name_of(slot);
        let error =
            Error::new(ErrorKind::State, format!("state {} is never defined", quote(&name)));
        Err(error.at_token(line.into(), column as usize, &copar_syntax::spell_name(&name)))
    }
}
