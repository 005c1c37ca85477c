//! One module per format.

pub(crate) mod acceptors;
pub(crate) mod aut;
pub(crate) mod coalgebra;
pub(crate) mod drn;
pub(crate) mod mata;
pub(crate) mod picture;
