//! Users' monoids and functors, and the law checker, through the public API alone.

#[path = "../support/mod.rs"]
mod support;

mod encoded;
mod lawful;
mod lawless;
mod maps;
mod normal_form;
mod operations;
mod sparse;
