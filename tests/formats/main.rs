//! The `.aut` and DRN formats.

mod aut;
mod conversion;
mod dot;
mod drn;
mod drn_errors;
#[path = "../support/expected.rs"]
mod expected;
mod models;
mod saved;
mod support;
