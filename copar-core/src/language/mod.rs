//! Automata as languages: trimming, determinizing, the minimal DFA, equality and inclusion.
//!
//! Start at [`Language`](crate::Language). This module has the types that its verbs take and give.

// Everything here is generic or `#[inline]`, so that only a program that uses it compiles it.

mod automaton;
mod dynamic;
mod equality;
mod inclusion;
mod letters;
mod nfa;
mod outputs;
mod source;
mod subsets;
mod table;
pub(crate) mod verbs;
mod word;

pub use automaton::Automaton;
pub(crate) use outputs::Acceptance;
pub use source::Literal;
pub use table::Table;

pub use crate::encoding::Symbol;
