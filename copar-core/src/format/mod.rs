//! Reading and writing systems.
//!
//! | Module | Holds |
//! |---|---|
//! | [`text`] | A system of any functor, as a `.coalgebra` file |
//! | [`aut`] | The transition systems of CADP and mCRL2 |
//! | [`drn`] | Storm's Markov chains, decision processes and Markov automata |
//! | [`dot`] | A picture for Graphviz; written only |
//!
//! `read` takes the type of system that you expect, `read_with` also takes options, and `read_any`
//! tells you which type a file holds. Readers and writers take their source or sink by value; pass
//! `&mut` to keep it. The crate `copar-formats` adds further formats, and compression.

#[doc(hidden)]
#[path = "kit.rs"]
pub mod __kit;
mod acceptor;
pub mod aut;
mod distinct;
pub mod dot;
pub mod drn;
mod input;
mod lines;
mod memo;
mod notes;
mod options;
mod pieces;
mod portion;
mod shares;
mod source;
pub mod text;

pub use notes::{Note, Notes};
pub use options::ReadOptions;
