//! `coalgebra!` builds the system that the same values build as ordinary Rust.

use std::collections::BTreeMap;
use std::fmt::Debug;

use copar_core::functors::{ByMerge, Sum3, Unit};
use copar_core::{Coalgebra, Complex, Encoding, Finite, Functor, Label, Merge, Monoid};
use copar_core::{Rational, State, coalgebra, functor};

#[track_caller]
fn assert_values<F: Functor<Value<State>: PartialEq + Debug>>(
    model: Coalgebra<F>,
    expected: impl IntoIterator<Item = F::Value<usize>>,
) {
    let values = |system: &Coalgebra<F>| -> Vec<_> {
        system.states().map(|s| system.value(s).unwrap()).collect()
    };
    assert_eq!(values(&model), values(&Coalgebra::from_values(expected).unwrap()));
}

fn ratio(above: i64, below: i64) -> Rational {
    Rational::new(above, below).unwrap()
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Action {
    Stop,
    Send(u8),
}

functor! { Lts<A> = P(A * X); }

#[test]
fn states_keep_their_names_and_their_order() {
    let system = coalgebra! { functor!(P(X));
        @initial loop, "two words";
        "two words": {007, i},
        007: {1st, 0x10},
        loop: {}, 1st: {r#loop}, 0x10: {"1st"}, i: {inj}, inj: {}
    };
    let names = ["two words", "007", "loop", "1st", "0x10", "i", "inj"];
    let states = names.map(|name| system.state(name).unwrap());
    assert!(system.states().eq(states));
    assert_eq!(system.initial_states(), [states[2], states[0]]);
    assert_values(system, [vec![1, 5], vec![3, 4], vec![], vec![2], vec![3], vec![6], vec![]]);
    assert_eq!(coalgebra! { functor!(P(X)); }.state_count(), 0);
}

#[test]
fn an_initial_distribution_follows_the_number_rules() {
    let system = coalgebra! { functor!(1);
        @initial {a: 0.333333, b: 0.333333, a: 0.333333};
        a: 0, b: (),
    };
    let weights: Vec<_> = system.initial_distribution().unwrap().map(|(_, p)| p.clone()).collect();
    assert_eq!(weights, [ratio(2, 3), ratio(1, 3)]);
}

#[test]
fn labels_are_literals_paths_or_expressions() {
    let n = 2;
    let system = coalgebra! { Lts<Action>;
        a: {(Action::Stop, a), (Action::Send(1), a), (#(Action::Send(n + 1)), a)},
    };
    assert_values(system, [vec![(Action::Stop, 0), (Action::Send(1), 0), (Action::Send(3), 0)]]);
    let system = coalgebra! { functor!(String * &'static str * char * i8 * u8 * bool * Option<u8> * String);
        a: ("a", "b", 'c', -128, 4u8, true, Option::None, #("e".into())),
    };
    assert_values(system, [("a".into(), "b", 'c', -128, 4, true, None, "e".into())]);
}

#[test]
fn expressions_are_evaluated_once_and_in_order() {
    let mut counter = 0..;
    let mut next = || counter.next().unwrap();
    let system = coalgebra! { functor!(N^2 * N); a: ({1: #(next()), 0: #(next())}, #(next())) };
    assert_values(system, [([1, 0], 2)]);
}

#[test]
fn a_model_can_be_generic_over_its_labels() {
    functor! { Term<A> = {stop, go(A, X)} * 3; }
    fn cycle<A: Label>(label: A) -> Coalgebra<Term<A>> {
        coalgebra! { Term<A>; a: (go(#(label), b), 2), b: (stop, 0) }
    }
    let local = String::from("borrowed");
    assert_values(cycle(&*local), [(TermTerm::Go("borrowed", 1), 2), (TermTerm::Stop, 0)]);
}

#[test]
fn polynomial_values() {
    #[derive(Finite)]
    enum Side {
        Left,
        Right,
    }
    functor! { Mixed = 2 * {red, black} + X^{a, b}^2 + Seq(X)^Side; }
    let system = coalgebra! { Mixed;
        p: inj 0 (1, black),
        q: inj 0 (false, MixedSet::Red),
        r: inj 1 {1: {b: p, a: q}, 0: {a: r, b: s}},
        s: inj 2 {Side::Right: [p, p, q], Left: []},
    };
    let expected = [
        Sum3::Inj0((true, MixedSet::Black)),
        Sum3::Inj0((false, MixedSet::Red)),
        Sum3::Inj1([[2, 3], [1, 0]]),
        Sum3::Inj2([vec![], vec![0, 0, 1]]),
    ];
    assert_values(system, expected);
}

#[test]
fn a_word_is_a_symbol_or_a_state_by_its_place() {
    functor! { Trees = Z^{leaf, node(X, X), tag(char, {up, down})}; }
    let system = coalgebra! { Trees; leaf: {leaf: 2, node(leaf, up): -1}, up: {tag('x', up): 1} };
    let tag = TreesTerm::Tag('x', TreesSet::Up);
    assert_values(
        system,
        [vec![(TreesTerm::Leaf, 2), (TreesTerm::Node(0, 1), -1)], vec![(tag, 1)]],
    );
}

#[test]
fn collections_are_brought_into_normal_form() {
    let sets = coalgebra! { functor!(P(P(X))); a: {{a, a}, {a}, {}} };
    assert_values(sets, [vec![vec![0], vec![]]]);
    let bags = coalgebra! { functor!(B(char * X)); a: {('x', a): 2, ('y', b)}, b: {('x', a): 0}, c: {('z', c)} };
    assert_values(bags, [vec![('x', 0), ('x', 0), ('y', 1)], vec![], vec![('z', 2)]]);
    let ledger = coalgebra! { functor!(Z^X); a: {a: 2, b: 0, a: -2}, b: {a: +1, a: 1_000} };
    assert_values(ledger, [vec![], vec![(0, 1001)]]);
    assert_eq!(coalgebra! { functor!(B(X)); a: {a: 4_000_000_000} }.edge_count(), 1);
}

#[test]
fn numbers_are_exact() {
    let chain = coalgebra! { functor!(D(X));
        a: {a: 0.1, a: 0.2, b: 7e-1},
        b: {a: 0.3333333333, b: #(ratio(2, 3))},
    };
    let rows = [[ratio(3, 10), ratio(7, 10)], [ratio(1, 3), ratio(2, 3)]];
    assert_values(chain, rows.map(|row| row.into_iter().enumerate().collect()));
    let complex = |re, im| Complex::new(ratio(re, 2), ratio(im, 2));
    let system = coalgebra! { functor!(Seq(C)); a: [1.5 + 2i, -i, i, 1/2 - 1/2i, 3] };
    let numbers = [(3, 4), (0, -2), (0, 2), (1, -1), (6, 0)];
    assert_values(system, [numbers.map(|(re, im)| complex(re, im)).to_vec()]);
    let huge = coalgebra! { functor!(Q); a: 1000000000000000000000000000000000000000000/3 };
    assert_values(huge, ["1000000000000000000000000000000000000000000/3".parse().unwrap()]);
}

#[test]
fn weights_add_in_their_monoid() {
    #[derive(Clone, Debug, PartialEq, Eq, Hash)]
    struct Parity(bool);
    impl Monoid for Parity {
        fn neutral() -> Self {
            Self(false)
        }
        fn add(&self, other: &Self) -> Self {
            Self(self.0 != other.0)
        }
    }
    let system = coalgebra! { functor!((N, max)^X * (R, min)^X * (Word, or)^X * Parity^X);
        a: ({a: 1, a: 3}, {a: 0.5, a: -2}, {a: 0xf0, a: 0b1}, {a: #(Parity(true)), a: #(Parity(true))}),
    };
    assert_values(system, [(vec![(0, 3)], vec![(0, ratio(-2, 1))], vec![(0, 0xf1)], vec![])]);
}

/// A flag, and a partial map from letters.
struct Sparse;

impl Encoding for Sparse {
    type Value<S> = (bool, BTreeMap<char, S>);
    type Shape = bool;
    type Label = char;

    fn encode<S>((flag, map): Self::Value<S>, mut edge: impl FnMut(char, S)) -> bool {
        map.into_iter().for_each(|(letter, state)| edge(letter, state));
        flag
    }

    fn decode<S>(&flag: &bool, edges: Vec<(char, S)>) -> Option<Self::Value<S>> {
        Some((flag, edges.into_iter().collect()))
    }
}

impl Merge for Sparse {
    type Refinement = ByMerge<Self>;

    fn merge(_: &mut Vec<char>) {}
}

/// An unordered pair.
struct Pair;

impl Encoding for Pair {
    type Value<S> = [S; 2];
    type Shape = Unit;
    type Label = Unit;

    fn encode<S>(pair: [S; 2], mut edge: impl FnMut(Unit, S)) -> Unit {
        pair.into_iter().for_each(|state| edge(Unit, state));
        Unit
    }

    fn decode<S>(_: &Unit, edges: Vec<(Unit, S)>) -> Option<[S; 2]> {
        edges.into_iter().map(|(_, state)| state).collect::<Vec<_>>().try_into().ok()
    }
}

impl Merge for Pair {
    type Refinement = ByMerge<Self>;

    fn merge(_: &mut Vec<Unit>) {}
}

#[test]
fn own_functors_are_written_by_their_encoding() {
    let system = coalgebra! { functor!(Sparse(Pair(X)));
        a: true {'x': {a, b}, 'y': {_: b, _: b}},
        b: false {},
    };
    let steps = BTreeMap::from([('x', [0, 1]), ('y', [1, 1])]);
    assert_values(system, [(true, steps), (false, BTreeMap::new())]);
}

#[test]
#[should_panic(expected = "state `a`: no value of `Pair` has these edges")]
fn edges_that_encode_no_value_panic() {
    coalgebra! { functor!(Pair(X)); a: {a} };
}

#[test]
#[should_panic(expected = "state `a`: the probabilities sum to 1/2")]
fn a_computed_weight_that_spoils_a_distribution_panics() {
    coalgebra! { functor!(D(X)); a: {a: #(ratio(1, 2))} };
}

#[test]
#[should_panic(expected = "state `a`: expected each key of the exponent once")]
fn a_computed_key_that_repeats_another_panics() {
    coalgebra! { functor!(X^2); a: {0: a, #(1 - 1): a} };
}

#[test]
fn a_model_can_come_from_the_users_own_macro() {
    macro_rules! self_loop {
        ($functor:ty, $state:ident, $label:expr, $weight:expr) => {
            coalgebra! { $functor; $state: {($label, $state): $weight} }
        };
    }
    let system = self_loop!(functor!(Q ^ (Action * X)), a, Action::Send(1 + 1), -1 / 2);
    assert_values(system, [vec![((Action::Send(2), 0), ratio(-1, 2))]]);
}

#[test]
fn a_model_is_the_system_that_the_same_text_gives() {
    functor! { Mixed = 1 * 3 + {up, down} * Seq(C) + B(X)^2 + D({leaf, node(X, N)}) + Sparse(X); }
    macro_rules! assert_read_alike {
        ($($name:ident: $value:expr => [$($tokens:tt)*],)*) => {
            let model = coalgebra! { Mixed; $($name: $($tokens)*,)* };
            let text = [model.functor(), $(format!("{}: {}", stringify!($name), $value)),*];
            let read: Coalgebra<Mixed> = text.join("\n").parse().unwrap();
            assert_eq!(model.to_string(), read.to_string());
        };
    }
    assert_read_alike! {
        a: "inj 0 (0, 2)" => [inj 0 (0, 2)],
        b: "inj 1 (down, [1.5 + 2i, -i])" => [inj 1 (down, [1.5 + 2i, -i])],
        c: "inj 2 {1: {a: 2, b}, 0: {}}" => [inj 2 {1: {a: 2, b}, 0: {}}],
        d: "inj 3 {leaf: 0.333333, node(d, 7): 0.66666}" => [inj 3 {leaf: 0.333333, node(d, 7): 0.66666}],
        e: "inj 4 true {x: a}" => [inj 4 true {'x': a}],
    }
}
