//! The choice of an equivalence: one type for each, and the view that has the verbs.

mod chains;
mod languages;
mod modulo;
mod silent;
mod strong;
mod verbs;

pub use languages::{Inclusion, Language, Trace, WeakTrace};
pub use modulo::Modulo;
pub use silent::{Branching, DpBranching, DpWeak, Weak};
pub use strong::Strong;
pub use verbs::Equivalence;
