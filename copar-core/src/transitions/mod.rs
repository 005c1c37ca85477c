//! Transition systems as flat arrays, for the algorithms that treat labels and silent steps apart.
//!
//! Those know no functor. A [`Layout`] reads the arrays from the described tree, and a
//! [`TransitionSystem`] turns arrays back into its own columns.

mod automaton;
mod chain;
mod dynamic;
mod flat;
mod layout;
mod misfit;
mod rename;
mod silence;
mod typed;

pub(crate) use automaton::Shape;
pub(crate) use chain::{Chain, Time};
pub(crate) use flat::{DIVERGENCE, FIRST_LABEL, SILENT, Step, Transitions, reach};
pub(crate) use layout::{Layout, Outputs, known_labels};
pub(crate) use misfit::misfit;
pub(crate) use silence::Silence;
pub(crate) use typed::{Actions, Alphabet};
pub use typed::{Labelled, Stateless, TransitionSystem};
