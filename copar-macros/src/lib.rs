//! The procedural macros of copar. Use them through `copar-core`.
