//! Your own Rust types as systems: lists of nodes that refer to each other by id.
//!
//! Start at [`Node`](trait@crate::Node). This module has what a field can be, besides the types of `std`.

mod collections;
mod containers;
mod dedup;
mod field;
pub(crate) mod kit;
mod plain;

pub use collections::{Bag, Distribution, Weight, Weighted};
pub use dedup::{dedup, dedup_from};
pub use field::{Field, Id, Node};
