//! Branching and weak bisimilarity of transition systems, with and without divergence.
//!
//! Everything here is generic or `#[inline]`, so that only a program that uses it compiles it.

mod bounded;
mod branching;
mod contract;
mod game;
mod saturate;
mod signatures;
mod verbs;
mod words;

pub(crate) use branching::{Variant, classify};
pub(crate) use verbs::{decide, minimize, partition};
