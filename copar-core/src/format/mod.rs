//! Reading and writing systems.

pub mod aut;
pub mod dot;
pub mod drn;
mod input;
mod lines;
mod options;
pub mod text;

pub use options::ReadOptions;
