//! Transition systems as flat arrays, for the algorithms that treat labels and silent steps apart.
//!
//! Those know no functor. A [`Layout`] reads the arrays from the described tree, and a
//! [`TransitionSystem`] turns arrays back into its own columns.

mod dynamic;
mod flat;
mod layout;
mod silence;
mod typed;

pub(crate) use flat::{SILENT, Step, Transitions};
pub(crate) use layout::{Layout, Outputs};
pub(crate) use silence::Silence;
pub use typed::{Labelled, Stateless, TransitionSystem};
