//! Comparison, and the reasons for a difference.
//!
//! The verdict comes from the ordinary partition. Only a request for the reason refines again,
//! round by round, and builds a formula from that history, in the manner of Wißmann, Milius and
//! Schröder, "Explaining Behavioural Inequivalence Generically in Quasilinear Time" (CONCUR 2021).

mod assertion;
mod census;
mod comparison;
mod distinguish;
mod evaluate;
mod formula;
mod gaps;
mod join;
mod logic;
pub(crate) mod modal;
mod pairing;
mod print;
mod reason;
mod rivals;
mod selection;
mod sides;
mod start;
mod statements;
mod strong;
mod translate;
mod verdict;

pub use census::UnevenClass;
pub use comparison::Comparison;
pub use formula::Formula;
pub(crate) use logic::{Finding, Logic};
pub(crate) use pairing::Pairing;
pub(crate) use print::{Page, spell};
pub use reason::Reason;
pub(crate) use start::{Contrast, Start};
pub(crate) use verdict::{Verdict, Witness};
