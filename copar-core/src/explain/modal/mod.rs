//! Modal formulas for the equivalences that ignore some steps: how they are found, checked and shown.

mod clauses;
mod evaluate;
mod logic;
pub(crate) mod mcrl2;
mod print;
mod truths;
mod workshop;

pub(crate) use super::statements::TRUE;
pub(crate) use clauses::{Clause, Clauses};
pub(crate) use evaluate::World;
pub(crate) use logic::Reading;
pub(crate) use workshop::{Attempt, Workshop};
