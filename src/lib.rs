//! Owns the examples and the tests that span several crates.
