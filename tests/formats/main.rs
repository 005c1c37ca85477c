//! The `.aut` and DRN formats.

mod aut;
mod conversion;
mod dot;
mod drn;
mod drn_errors;
mod models;
mod saved;
mod support;
