//! The choice of an equivalence: one type for each, and the view that has the verbs.

mod misfit;
mod modulo;
mod strong;
mod verbs;

pub(crate) use misfit::misfit;
pub use modulo::Modulo;
pub use strong::Strong;
pub use verbs::Equivalence;
