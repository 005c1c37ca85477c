//! The command, run as its users run it.

mod bad_input;
mod compare;
mod formats;
mod minimize;
mod models;
mod names;
#[cfg(unix)]
mod output;
mod support;
mod usage;
