//! The columns themselves, one file per way to combine functors, and what they are made of.

pub(super) mod any;
pub(super) mod column;
pub(super) mod constant;
pub(super) mod edges;
pub(super) mod ids;
pub(super) mod labels;
pub(super) mod layer;
pub(super) mod offsets;
pub(super) mod parts;
pub(super) mod power;
pub(super) mod product;
pub(super) mod repeats;
pub(super) mod rows;
pub(super) mod scratch;
pub(super) mod state;
pub(super) mod sum;
