//! Conversion to and from systems of a run-time functor, such as those of `.coalgebra` files.

mod from;
mod readings;
mod to;

pub use from::from_dynamic;
pub use to::to_dynamic;

const FORMAT: &str = "a DRN file";
