//! Exact minimization of state-based systems of any type: automata, transition systems, Markov
//! chains, MDPs, weighted tree automata, graphs, and any mix of them.
//!
//! Say with [`functor!`] what one step of your system looks like. Then build a [`Coalgebra`], which
//! is a system of that type, and call [`minimize`](Coalgebra::minimize).
//!
//! ```
//! use copar_core::{Coalgebra, functor};
//!
//! // Whether a state accepts, and where each of two letters leads.
//! functor! { Dfa = "2 × X^2"; }
//!
//! // The binary numbers that 3 divides, by an automaton that counts modulo 12.
//! let (automaton, _) = Coalgebra::<Dfa>::explore([0], |&rest| {
//!     (rest % 3 == 0, [0, 1].map(|digit| (2 * rest + digit) % 12))
//! })?;
//!
//! let minimal = automaton.minimize().into_system();
//! assert_eq!((automaton.state_count(), minimal.state_count()), (12, 3));
//! let (accepts, [on_zero, _]) = minimal.value(minimal.initial_states()[0]).unwrap();
//! assert!(accepts && on_zero == minimal.initial_states()[0]);
//! # Ok::<(), copar_core::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Declare a type of system | [`functor!`], or [`Dynamic`] if it is known only at run time |
//! | Build a system | [`explore`](Coalgebra::explore), [`from_values`](Coalgebra::from_values), [`Builder`], [`coalgebra!`] |
//! | Merge equal values of your own Rust types | [`Node`](trait@Node) and [`dedup`] |
//! | Read or write one | `parse` and `Display`, or [`format`](mod@format) for streams, `.aut`, DRN and Graphviz |
//! | Rename or forget labels | [`map`](Coalgebra::map) |
//! | Find the equivalent states | [`partition`](Coalgebra::partition) |
//! | Minimize | [`minimize`](Coalgebra::minimize), or [`quotient`](Coalgebra::quotient) and [`reachable`](Coalgebra::reachable) |
//! | Ignore silent steps | [`modulo`](Coalgebra::modulo), with [`Branching`] or [`Weak`] |
//! | Treat an automaton as its language | [`Language`], [`Trace`], [`trim`](Coalgebra::trim), [`determinize`](Coalgebra::determinize) |
//! | Learn whether and why two systems differ | [`compare`](Coalgebra::compare), [`assert_equivalent!`] |
//! | Follow or stop long work | [`Watch`] |
//! | Add a kind of weight or of collection | [`Monoid`], or [`Encoding`] and [`Merge`]; test them with [`laws`] |
//!
//! States are merged when they *behave* alike. That is the same language for deterministic
//! automata, strong bisimilarity for transition systems and NFAs, and lumping for Markov chains. No
//! answer rests on a hash or a tolerance, and weights are exact: see [`Rational`].
//!
//! # Features
//!
//! `parallel`, on by default, works on large systems on the current rayon pool: when they are refined,
//! and also when they are parsed or built. Results are the same with any number of threads.
//!
//! `serde` lets systems, states, partitions and numbers be serialized. A system is stored as its
//! values, so those must be serializable too: add the derives to your labels and to an item of
//! [`functor!`] that generates enums. serde takes arrays, and so exponents, of up to 32.

#[cfg_attr(doc, doc(hidden))]
#[path = "private/mod.rs"]
pub mod __macros;
mod bitset;
mod buckets;
mod column;
mod encoding;
mod equivalence;
mod error;
mod explain;
pub mod format;
mod functor;
pub mod functors;
mod job;
pub mod language;
pub mod laws;
mod limits;
mod macros;
mod markov;
mod minimize;
mod mix;
pub mod nodes;
mod parallel;
mod refine;
mod share;
mod silent;
#[cfg(feature = "serde")]
mod stored;
mod system;
mod table;
mod transitions;
mod watch;
mod weight;

pub use copar_macros::{Finite, Id, Node};
pub use encoding::{Encoding, Merge, Refinement};
pub use equivalence::{
    Branching, DpBranching, DpWeak, Equivalence, Inclusion, Language, Modulo, Strong, Trace, Weak,
    WeakTrace,
};
pub use error::{Error, ErrorKind};
pub use explain::{Comparison, Formula, Reason, UnevenClass};
pub use functor::{Dynamic, DynamicValue, Finite, Functor, Inspectable, Parsable, Printable};
pub use minimize::Reduction;
pub use nodes::{Id, Node, dedup, dedup_from};
pub use refine::{Algorithm, Options, Partition};
pub use system::{Builder, Coalgebra, Edge, Encoded, State, Target};
pub use transitions::{Labelled, TransitionSystem};
pub use watch::{Progress, Watch};
pub use weight::{Complex, Label, Monoid, Rational, distribution};
