//! Branching and weak equivalences, against oracles that are written from their definitions.

mod bound;
mod chains;
mod functors;
mod lts;
mod oracle;
mod properties;
mod watch;
