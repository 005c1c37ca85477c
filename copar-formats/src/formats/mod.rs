//! One module per format.

pub(crate) mod aut;
pub(crate) mod coalgebra;
pub(crate) mod drn;
pub(crate) mod picture;
