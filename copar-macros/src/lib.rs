//! The procedural macros of copar. Use them through `copar-core`, which documents them and pins
//! this crate's exact version.
//!
//! Each macro works in three stages: parse, check and expand. It emits types and typed calls only.

mod finite;
mod functor;
mod id;
mod model;
mod node;
mod root;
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

/// Implements `Id` for a struct around one unsigned integer, or around a `NonZeroU32` or the like,
/// which then counts from 1. Further fields must be `PhantomData`.
///
/// With `#[copar(by_hand)]`, the type can be anything, and you write the two methods of `Id`.
#[proc_macro_derive(Id, attributes(copar))]
pub fn derive_id(input: TokenStream) -> TokenStream {
    id::derive(input.into()).into()
}

/// Implements `Node` and `Field` for a struct or an enum. The trait `Node` has an example.
///
/// | Attribute | On | Means |
/// |---|---|---|
/// | `#[copar(id = TyId)]` | the type | How it refers to other nodes. Without this it has no ids, and can be a field of any node |
/// | `#[copar(crate = other::copar_core)]` | the type | The path, if your crate reaches `copar-core` only through another one |
/// | `#[copar(label)]` | a field | It is compared by `Eq`, and holds no id. It must be `Clone + Eq + Hash + Send + Sync` |
/// | `#[copar(skip)]` | a field | It is ignored, and cloned as it is from the first node of a class |
///
/// The types of fields that are not skipped must be as visible as the node.
#[proc_macro_derive(Node, attributes(copar))]
pub fn derive_node(input: TokenStream) -> TokenStream {
    node::derive(input.into()).into()
}
