//! Shallow spellings for `functor!` in place of a type.
//!
//! Clippy's `type_complexity` scores the user's type with our expansion in it, and no attribute can
//! stand there. These keep the score near that of the expression as the user wrote it.

use crate::functors::{self, Element, Layer, Product, Sum};

pub type Two = Element<bool>;
pub type One = Element<()>;

pub type Powerset<F> = Layer<functors::Powerset, F>;
pub type Bag<F> = Layer<functors::Bag, F>;
pub type Distribution<F> = Layer<functors::Distribution, F>;
pub type Seq<F> = Layer<functors::Seq, F>;
pub type Weighted<M, F> = Layer<functors::Weighted<M>, F>;

pub type Product2<A, B> = Product<(A, B)>;
pub type Product3<A, B, C> = Product<(A, B, C)>;
pub type Product4<A, B, C, D> = Product<(A, B, C, D)>;
pub type Sum2<A, B> = Sum<(A, B)>;
pub type Sum3<A, B, C> = Sum<(A, B, C)>;
pub type Sum4<A, B, C, D> = Sum<(A, B, C, D)>;
