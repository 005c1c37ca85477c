//! The reasons for weighted systems and for all other functors, word for word.

use copar_core::{Coalgebra, coalgebra, functor};

use crate::support::custom::Moves;
use crate::support::typed::Saturating;
use crate::{read, why};

const HOLDS: &str = "This holds in p and fails in q:\n  ";

#[track_caller]
fn assert_reasons(start: &str, cases: &[(&str, &str)]) {
    for (system, expected) in cases {
        assert_eq!(why(&read(&system.replace(';', "\n"))), format!("{start}{expected}"));
    }
}

#[test]
fn probabilities_that_differ_are_both_given() {
    let chain = "A × D(X)
        goal: (won, {goal: 1})
        other_goal: (won, {goal: 1})
        p: (try, {goal: 1/4, other_goal: 1/4, p: 1/2})
        q: (try, {goal: 1/3, q: 2/3})";
    assert_eq!(
        why(&read(chain)),
        "From p the probability of reaching a state where φ1 holds is 1/2, and from q it is 1/3.
  φ1: the output is won"
    );
}

#[test]
fn each_monoid_has_its_own_words() {
    assert_reasons(
        "From p ",
        &[
            (
                "Z^X; p: {p: 2, q: -3}; q: {}",
                "the total weight of all edges is -1, and from q it is 0.",
            ),
            ("B(X); p: {p, q}; q: {q}", "the number of successors is 2, and from q it is 1."),
            (
                "(Z, max)^X; p: {p: 2, q: 5}; q: {}",
                "the greatest weight of all edges is 5, and from q it is none.",
            ),
            (
                "(Word, or)^X; p: {p: 0x0f, q: 0xf0}; q: {}",
                "the bitwise or of all edges is 0xff, and from q it is 0x0.",
            ),
            (
                "(Word, and)^X; p: {p: 6, q: 3}; q: {}",
                "the bitwise and of all edges is 0x2, and from q it is 0xffffffffffffffff.",
            ),
        ],
    );
}

#[test]
fn a_weight_says_where_in_the_value_it_lies() {
    assert_reasons("From p ", &[
        (
            "Q × (Q^X)^{a}; p: (0, {a: {r: 2}}); q: (0, {a: {q: 2}}); r: (1, {a: {}})",
            "the total weight of the edges for a to states where φ1 holds is 2, and from q it is 0.
  φ1: the output is 1",
        ),
        (
            "N^X × (N, min)^X; p: ({}, {p: 1}); q: ({}, {q: 2})",
            "the least weight of all edges in the 2nd component is 1, and from q it is 2.",
        ),
        (
            "N^{leaf, node(X, X)}; p: {node(r, r): 1}; q: {node(q, r): 1}; r: {leaf: 2}",
            "the total weight of the edges to items matching node(φ1, _) is 1, and from q it is 0.
  φ1: the total weight of all edges is 2 (not 1)",
        ),
        (
            "D(A × X); p: {(a, p): 1/2, (b, p): 1/2}; q: {(a, q): 1/3, (b, q): 2/3}",
            "the probability of items matching (a, _) is 1/2, and from q it is 1/3.",
        ),
    ]);
}

#[test]
fn terms_and_sums_are_told_apart_in_the_names_of_the_user() {
    assert_reasons(
        "From p",
        &[
            (
                "{nil, cons(A, X)}; p: nil; q: cons(a, p)",
                " the symbol is nil, and from q it is cons.",
            ),
            (
                "{nil, cons(A, X)}; p: cons(a, p); q: cons(a, r); r: cons(b, r)",
                ", after 1 step, the 1st argument of cons is a, and from q it is b.",
            ),
            ("N + X; p: inj 0 4; q: inj 1 q", " the variant is inj 0, and from q it is inj 1."),
            ("N + X; p: inj 0 4; q: inj 0 5", " the content of inj 0 is 4, and from q it is 5."),
        ],
    );
    assert_reasons(
        HOLDS,
        &[
            (
                "{leaf, node(X, X)}; p: node(r, r); q: node(r, q); r: leaf",
                "the value matches node(_, φ1)\nwhere\n  φ1: the symbol is leaf",
            ),
            (
                "P({leaf, node(X, X)}); r: {leaf}; p: {node(r, r), node(r, q), node(q, r)}; \
                 q: {node(r, q), node(q, r)}",
                "some member matches node(φ1, φ1)\nwhere\n  φ1: some member matches leaf",
            ),
        ],
    );
}

#[test]
fn only_one_part_of_a_value_is_the_output() {
    assert_reasons(
        "From p",
        &[
            (
                "N × (N × X); p: (0, (1, p)); q: (0, (2, q))",
                " the 1st component of the 2nd component is 1, and from q it is 2.",
            ),
            (
                "N × (N × X)^{a}; p: (0, {a: (1, p)}); q: (0, {a: (2, q)})",
                ", after the word `a`, the label is 1, and from q it is 2.",
            ),
        ],
    );
}

#[test]
fn sets_are_told_apart_by_a_member() {
    assert_reasons(
        HOLDS,
        &[
            ("P(A) × P(X); p: ({busy}, {}); q: ({idle}, {})", "the output contains busy"),
            ("P(A) × P(X); p: ({}, {}); q: ({idle}, {})", "the output is empty"),
            ("P(A) × P(X); p: ({a}, {}); q: ({a, b}, {})", "the output does not contain b"),
            ("P(P(X)); p: {{}}; q: {{q}}", "there is a set where there is no successor"),
            (
                "P(A × D(X)); p: {(toss, {p: 1/2, r: 1/2})}; q: {(toss, {q: 2/3, r: 1/3})}; r: {}",
                "there is a transition labelled toss where the probability of reaching a state \
             where φ1 holds is 1/2 (not 2/3)\nwhere\n  φ1: there is a transition labelled toss",
            ),
        ],
    );
}

#[test]
fn a_functor_or_monoid_of_the_user_goes_by_its_own_name() {
    let moves = |text: &str| why(&text.parse::<Coalgebra<functor!(Moves(X))>>().unwrap());
    assert_eq!(
        moves("Moves(X)\n p: true {}\n q: false {}"),
        "From p the shape of Moves is true, and from q it is false."
    );
    assert_eq!(
        moves("Moves(X)\n p: false {a: r, b: r}\n q: false {a: r, b: q}\n r: true {}"),
        "From p the merged bag of labels on the Moves edges to states where φ1 holds is {a, b}, \
         and from q it is {a}.\n  φ1: the shape of Moves is true"
    );
    let few: Coalgebra<Saturating> = "Few^X\n p: {p: 2, q: 2}\n q: {}".parse().unwrap();
    assert_eq!(
        why(&few),
        "From p the total weight of all edges is Few(3), and from q it is neutral."
    );
}

#[test]
fn labels_of_the_user_are_spelled_as_debug_does() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    enum Light {
        Steady { colour: &'static str },
        Blinking(u8),
    }
    let lights = coalgebra! { functor!(Light * X);
        p: (#(Light::Steady { colour: "red" }), p),
        q: (#(Light::Blinking(2)), q),
    };
    assert_eq!(
        why(&lights),
        r#"From p the output is Steady { colour: "red" }, and from q it is Blinking(2)."#
    );
}
