//! Declared functors that between them use every part of the grammar.

use copar_core::functor;

use super::custom::{Few, Modulo, Moves};
use super::sparse::Sparse;

functor! {
    pub Graph = "P(X)";
    pub Lts = "P(String × X)";
    pub Dfa = "2 × X^{a, b}";
    pub Nfa = "2 × P(X)^2";
    pub Nested = "N × P(P(X))";
    pub Multigraph = "B(X)";
    pub Markov = "3 × D(X)";
    pub Segala = "Lts(D(X))";
    pub Generative = "P(D(String × X))";
    pub Integers = "Z^X";
    pub Rationals = "Q^X";
    pub Amplitudes = "C × C^X";
    pub Tropical = "(Z, max)^X";
    pub Shortest = "(R, min)^X × (N, max)^X";
    pub Masks = "(Word, or)^X + (Word, and)^X";
    pub Trees = "N^{leaf, node(X, X), tagged(2, X)}";
    pub Choice = "{stop} + Z × X + X × (X × Q)";
    pub Words = "Seq(R^(X + 1))";
    pub Towers = "Z^(B(X))";

    pub Saturating = "Few^X";
    pub Cyclic = "2 × Modulo<6>^(P(X))";
    pub Partial = "2 × Sparse(D(X))";
    pub Mixed = "P(Moves(X) + Sparse(X))";
}

/// Calls a generic function once for each declared functor that `Dynamic` knows too.
#[macro_export]
macro_rules! for_built_in_functors {
    ($check:ident) => {
        $crate::for_functors!($check: Graph Lts Dfa Nfa Nested Multigraph Markov Segala Generative
            Integers Rationals Amplitudes Tropical Shortest Masks Trees Choice Words Towers)
    };
}

/// Calls a generic function once for each declared functor with a user's own part.
#[macro_export]
macro_rules! for_custom_functors {
    ($check:ident) => {
        $crate::for_functors!($check: Saturating Cyclic Partial Mixed)
    };
}

/// The results of a generic function for some of the declared functors.
#[macro_export]
macro_rules! for_functors {
    ($check:ident: $($name:ident)+) => {
        [$($check::<$crate::support::typed::$name>()),+]
    };
}

/// The expression of a declared functor.
pub fn expression<F: copar_core::Functor>() -> String {
    copar_core::Coalgebra::<F>::builder().build().unwrap().functor()
}
