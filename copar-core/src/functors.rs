//! The types that `functor!` expands to.
//!
//! You meet them in compiler messages, and need them to build a value of a coproduct ([`Sum2`]) or
//! to write a functor of your own ([`Unit`], [`ByMerge`]).

pub use crate::encoding::{Bag, ByMerge, Distribution, Powerset, Ranges, Seq, Unit, Weighted};
pub use crate::functor::{
    Compose, Const, Element, Layer, Numeral, Power, Product, Signature, Sum, X,
};
pub use crate::functor::{Sum2, Sum3, Sum4, Sum5, Sum6, Sum7, Sum8, Sum9, Sum10, Sum11, Sum12};
pub use crate::weight::{And, C, Max, Min, N, Or, Q, R, Z};
