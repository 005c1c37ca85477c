//! Generated code needs nothing from its surroundings, and no lint has anything to say about it.

#![forbid(warnings, unused, missing_docs, unused_qualifications, unused_results, unreachable_pub)]
#![forbid(clippy::all, clippy::pedantic, clippy::nursery)]

/// A test beside types that hide those which the macros might want.
macro_rules! among_rival_names {
    ([$($attribute:tt)*]) => {
        among_rival_names!([$($attribute)*]
            X P N Vec Result Option Some None Ok Err Clone Model Name Parts Left T0 Source);
    };
    ([$($attribute:tt)*] $($name:ident)+) => {
        $(struct $name;)+
        const RIVALS: usize = [$(::core::mem::size_of_val(&$name)),+].len();

        mod diagnostic {}

        #[derive(::core::clone::Clone, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        struct Size(usize);

        #[derive(::copar_core::Finite)]
        enum Side {
            Left,
            Right,
        }

        ::copar_core::functor! {
            Mixed = P(Size * X^Side) * {a, b} * {leaf, node(N, D(X))};
            Unused<A> = "{c, d} × {unused(A, X)}";
            #[cfg(any())]
            Absent = {e} * Missing;
        }

        #[::core::prelude::v1::test]
        fn the_users_names_and_the_macros_do_not_meet() {
            let (__model, __site0) = (RIVALS, 1);
            let system = ::copar_core::coalgebra! { $($attribute)* Mixed;
                @initial {s: 1};
                s: ({(#(Size(__model + __site0)), {Left: s, Side::Right: s})}, a, leaf),
                t: ({}, b, node(1, {s: 0.5, t: 1/2})),
            };
            ::core::assert_eq!(system.edge_count(), 4);
        }
    };
}

mod with_the_prelude {
    among_rival_names!([]);
}

#[no_implicit_prelude]
mod without_the_prelude {
    among_rival_names!([#![no_implicit_prelude]]);
}

/// Clippy scores these signatures with the expansion in them.
mod in_place_of_a_type {
    use copar_core::{Coalgebra, functor};

    functor! {
        Segala = P(String * D(X));
        Dfa = 2 * X^2;
        Partial = 1 + X;
        Weighted = N * (Z, max)^X;
    }

    const fn segala(system: &Coalgebra<functor!(P(String * D(X)))>) -> &Coalgebra<Segala> {
        system
    }

    const fn dfa(system: &Coalgebra<functor!(2 * X ^ 2)>) -> &Coalgebra<Dfa> {
        system
    }

    const fn partial(system: &Coalgebra<functor!(1 + X)>) -> &Coalgebra<Partial> {
        system
    }

    const fn weighted(system: &Coalgebra<functor!(N * (Z, max) ^ X)>) -> &Coalgebra<Weighted> {
        system
    }

    #[test]
    fn it_is_the_type_of_the_item() -> Result<(), copar_core::Error> {
        assert_eq!(segala(&Coalgebra::from_values([])?).functor(), "P(A × D(X))");
        assert_eq!(dfa(&Coalgebra::from_values([])?).functor(), "2 × X^2");
        assert_eq!(partial(&Coalgebra::from_values([])?).functor(), "1 + X");
        assert_eq!(weighted(&Coalgebra::from_values([])?).functor(), "N × (Z, max)^X");
        Ok(())
    }
}
