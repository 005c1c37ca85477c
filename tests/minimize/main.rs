//! Refinement and minimization, against an oracle and on real models.

#[path = "../support/mod.rs"]
mod support;

mod automata;
mod bound;
mod fingerprints;
mod models;
mod properties;
mod shortcuts;
mod subject;
mod threads;
