//! A system, with all that a user has said about the work on it.

use crate::transitions::Silence;
use crate::watch::Pulse;
use crate::{Coalgebra, Functor, Options};

/// What an [`Equivalence`](crate::Equivalence) works on. To compare, the system holds both sides.
pub struct Job<'a, F: Functor> {
    pub(crate) system: &'a Coalgebra<F>,
    pub(crate) silence: &'a Silence<'a, F>,
    pub(crate) options: &'a Options,
    pub(crate) pulse: Pulse<'a>,
}
