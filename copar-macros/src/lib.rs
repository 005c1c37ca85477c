//! The procedural macros of copar. Use them through `copar-core`, which documents them and pins
//! this crate's exact version.
//!
//! Each macro works in three stages: parse, check and expand. It emits types and typed calls only.

mod finite;
mod functor;
mod model;
mod tokens;

use proc_macro::TokenStream;

/// The body of `copar_core::functor!`. The first token is the path of that crate.
#[proc_macro]
pub fn functor(input: TokenStream) -> TokenStream {
    tokens::with_root(input.into(), functor::expand).into()
}

/// The body of `copar_core::coalgebra!`. The first token is the path of that crate.
#[proc_macro]
pub fn coalgebra(input: TokenStream) -> TokenStream {
    tokens::with_root(input.into(), model::expand).into()
}

/// Implements `Finite` for an enum without fields, so that it can be an exponent, as in `X^Letter`.
///
/// The elements are the variants, in order and under their own names. If your crate reaches
/// `copar-core` only through another one, give the path: `#[finite(crate = other::copar_core)]`.
#[proc_macro_derive(Finite, attributes(finite))]
pub fn derive_finite(input: TokenStream) -> TokenStream {
    finite::derive(input.into()).into()
}
