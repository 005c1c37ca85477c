//! The two sides of a comparison, in one system.

use std::borrow::Cow;

use super::start::Start;
use crate::system::Initial;
use crate::{Coalgebra, Error, ErrorKind, Functor, State};

/// What reasons and errors call two systems unless they are given names.
pub(super) const SYSTEM_NAMES: [&str; 2] = ["the first system", "the second system"];

pub(crate) struct Pairing<'a, F: Functor> {
    pub(super) systems: [&'a Coalgebra<F>; 2],
    /// What is compared, in the numbers of its own system.
    pub(super) sides: [Initial; 2],
    /// The system that has both sides. It is borrowed if they are two states of one system.
    pub(super) both: Cow<'a, Coalgebra<F>>,
    pub(super) start: Start,
}

impl<'a, F: Functor> Pairing<'a, F> {
    pub(crate) fn of_systems(systems: [&'a Coalgebra<F>; 2]) -> Result<Self, Error> {
        let both = Cow::Owned(systems[0].join(systems[1])?);
        if let Some(side) = systems.iter().position(|system| system.initial_states().is_empty()) {
            let message = format!("{} has no initial state", SYSTEM_NAMES[side]);
            return Err(Error::new(ErrorKind::State, message));
        }
        let sides = systems.map(|system| system.frame.initial.clone());
        let start = Start::new(&sides, systems[0].state_count() as u32)?;
        Ok(Self { systems, sides, both, start })
    }

    pub(crate) fn of_states(system: &'a Coalgebra<F>, states: [State; 2]) -> Result<Self, Error> {
        let side = |state| Initial::of_states([state]).below(system.state_count());
        let sides = [side(states[0])?, side(states[1])?];
        let start = Start::new(&sides, 0)?;
        Ok(Self { systems: [system; 2], sides, both: Cow::Borrowed(system), start })
    }
}
