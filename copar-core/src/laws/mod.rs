//! Checks for your own monoids and functors, to call from your tests.
//!
//! The library trusts the laws: an implementation that breaks one gives wrong classes without any
//! error. The checks try each law on your sample values. They are deterministic, and can refute a
//! law but not prove it, so give samples that reach every case of your type.
//!
//! # Samples and `map`
//!
//! The states of a sample are numbers; three or four per sample are enough. To know what a value
//! *means*, [`encoding`](encoding()) and [`functor`](functor()) need your own F(q): `map(value, q)` replaces
//! each state `s` by `q(s)`, and returns the result in a canonical form, so that equal values are
//! `==`. For a set in a `Vec`, it sorts and drops repeats. Write it without `encode` and `merge`.
//!
//! ```
//! use copar_core::functors::Powerset;
//! use copar_core::laws;
//!
//! laws::encoding::<Powerset>([vec![], vec![0, 1, 2], vec![1, 0, 1]], |set, q| {
//!     let mut image: Vec<_> = set.iter().map(|&state| q(state)).collect();
//!     image.sort();
//!     image.dedup();
//!     image
//! })?;
//! # Ok::<(), laws::Violation>(())
//! ```

mod encoding;
mod functor;
mod maps;
mod monoid;
mod refinement;
mod sample;
mod violation;

pub use encoding::encoding;
pub use functor::functor;
pub use monoid::monoid;
pub use violation::{Law, Violation};
