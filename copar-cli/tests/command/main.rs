//! The command, run as its users run it.

mod bad_input;
mod cases;
mod compare;
mod fields;
mod formats;
mod languages;
mod minimize;
mod models;
mod names;
#[cfg(unix)]
mod output;
mod packed;
mod reading;
mod silent;
mod support;
mod usage;
