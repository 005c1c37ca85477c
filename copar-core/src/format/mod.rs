//! Reading and writing systems.

mod input;
