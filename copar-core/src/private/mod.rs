//! What the code that the macros generate refers to. None of it is a stable interface.

pub mod demand;
mod element;
pub mod model;
pub mod short;
pub mod signature;

pub use copar_macros::{coalgebra, functor};
pub use demand::Checked;
pub use element::{parse_element, write_element};
