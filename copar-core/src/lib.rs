//! Exact minimization of state-based systems of any type.

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
mod bitset;
mod column;
mod encoding;
mod error;
mod explain;
pub mod format;
mod functor;
pub mod functors;
pub mod laws;
mod limits;
mod macros;
mod minimize;
mod mix;
mod parallel;
mod refine;
mod system;
mod table;
mod weight;

pub use copar_macros::Finite;
pub use encoding::{Encoding, Merge, Refinement};
pub use error::{Error, ErrorKind};
pub use explain::{Comparison, Formula, Reason};
pub use functor::{Dynamic, DynamicValue, Finite, Functor, Inspectable, Parsable, Printable};
pub use minimize::Reduction;
pub use refine::{Algorithm, Options, Partition};
pub use system::{Builder, Coalgebra, Edge, Encoded, State, Target};
pub use weight::{Complex, Label, Monoid, Rational, distribution};
