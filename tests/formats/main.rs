//! The readers and writers.

mod aut;
mod conversion;
mod decimals;
mod dot;
mod drn;
mod drn_errors;
#[path = "../support/expected.rs"]
mod expected;
mod labels;
mod limits;
mod models;
mod pieces;
mod saved;
mod storm;
mod support;
