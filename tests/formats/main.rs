//! The `.aut` and DRN formats.

mod aut;
mod conversion;
mod drn;
mod drn_errors;
mod models;
mod saved;
mod support;
