//! Refinement and minimization, against an oracle and on real models.

#[path = "../support/mod.rs"]
mod support;

mod properties;
mod subject;
