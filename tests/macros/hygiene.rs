//! Generated code needs nothing from its surroundings, and no lint has anything to say about it.

#![no_implicit_prelude]
#![forbid(warnings, unused, missing_docs, unused_results, unreachable_pub)]
#![forbid(clippy::all, clippy::pedantic, clippy::nursery)]

/// Declares types that hide those which the macros might want.
macro_rules! hide {
    ($($name:ident)+) => {
        $(struct $name;)+
        const HIDDEN: usize = [$(::core::mem::size_of_val(&$name)),+].len();
    };
}

hide!(X P N Vec Result Option Some None Ok Err Clone Model Allowed Name Parts Left T0 SOURCE);

#[derive(::core::clone::Clone, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
struct D(usize);

#[derive(::copar_core::Finite)]
enum Side {
    Left,
    Right,
}

::copar_core::functor! {
    Mixed = P(self::D * X^Side) * {a, b} * {leaf, node(N, D(X))};
    Unused<A> = "{c, d} × {unused(A, X)}";
    #[cfg(any())]
    Absent = {e} * Missing;
}

#[::core::prelude::v1::test]
fn users_names_and_the_macros_do_not_meet() {
    let (model, place0) = (HIDDEN, 1);
    let system = ::copar_core::coalgebra! {
        #![no_implicit_prelude]
        Mixed;
        @initial {s: 1};
        s: ({(#(D(model + place0)), {Left: s, Side::Right: s})}, a, node(1, {s: 0.5, t: 1/2})),
        t: ({}, b, leaf),
    };
    ::core::assert_eq!(system.edge_count(), 4);
}
