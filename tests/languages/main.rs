//! Languages and traces, against a naive subset construction.

mod functors;
mod properties;
