//! The `copar` command.

fn main() {}
