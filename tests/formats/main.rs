//! The readers and writers.

mod aut;
mod conversion;
mod dot;
mod drn;
mod drn_errors;
#[path = "../support/expected.rs"]
mod expected;
mod limits;
mod models;
mod saved;
mod support;
