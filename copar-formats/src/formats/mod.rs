//! One module per format, each with its entry in the table, and what some of them share.

pub(crate) mod acceptors;
pub(crate) mod att;
pub(crate) mod aut;
pub(crate) mod coalgebra;
pub(crate) mod drn;
pub(crate) mod graphviz;
pub(crate) mod markov;
pub(crate) mod mata;
mod means;
pub(crate) mod picture;
pub(crate) mod prism;
pub(crate) mod siblings;
pub(crate) mod umb;
