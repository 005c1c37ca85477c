//! The types that `functor!` declares.

use std::any::TypeId;

use copar_core::functors::{Sum2, Sum3};
use copar_core::{Coalgebra, Complex, Finite, Functor, Rational, State, functor};

fn is_same<A: 'static, B: 'static>() -> bool {
    TypeId::of::<A>() == TypeId::of::<B>()
}

fn line<F: Functor>() -> String {
    Coalgebra::<F>::builder().build().unwrap().functor()
}

fn values<F: Functor>(system: &Coalgebra<F>) -> Vec<F::Value<State>> {
    system.states().map(|state| system.value(state).unwrap()).collect()
}

type Value<F> = <F as Functor>::Value<State>;

#[derive(Clone, Copy, Debug, PartialEq, Finite)]
enum Letter {
    A,
    B,
}

functor! {
    Lts<A> = P(A * X);
    Segala<A> = "P(A × D(X))";
    Tree<A> = {leaf, node(X, A, X), wrap(P(X))};
    Many = {a, b} * X^{c, "two words", 7, "+"} * {f({a, b}), g} * Z^{h(X)};
    Table<const WIDTH: usize> = X^WIDTH;
    Twice<F> = F(F(X));
    Borrowed<'a> = P(&'a str * X);
}

#[test]
fn strings_and_tokens_name_one_type() {
    assert!(is_same::<Segala<u8>, functor!(P(u8 * D(X)))>());
    assert!(is_same::<functor!("6 x P(Nx(DX))"), functor!(6 * P(N * D(X)))>());
    assert!(is_same::<functor!("ℝ^𝒫(X)"), functor!(R ^ P(X))>());
    assert!(is_same::<functor!("Vec<u8> × X"), functor!(std::vec::Vec<u8> * X)>());
    assert!(!is_same::<functor!(N * N * X), functor!(N * (N * X))>());
}

#[test]
fn applying_a_declared_functor_substitutes() {
    assert!(is_same::<functor!(Lts<u8>(D(X))), Segala<u8>>());
    assert!(is_same::<Twice<Lts<u8>>, functor!(P(u8 * P(u8 * X)))>());
    assert_eq!(line::<functor!(Tree<u8>(B(X)))>(), "{leaf, node(B(X), A, B(X)), wrap(P(B(X)))}");
}

#[test]
fn values_are_ordinary_rust() {
    assert!(is_same::<Value<functor!(1 * 2 * 3 * N * Z)>, ((), bool, u32, u64, i64)>());
    assert!(is_same::<Value<functor!(Q + R + C)>, Sum3<Rational, Rational, Complex>>());
    assert!(is_same::<Value<functor!(Seq(X) + B(X))>, Sum2<Vec<State>, Vec<State>>>());
    assert!(is_same::<Value<functor!((Word, or) ^ X ^ Letter)>, [Vec<(State, u64)>; 2]>());
    assert!(is_same::<Value<Table<3>>, [State; 3]>());
    assert!(is_same::<Value<Borrowed<'static>>, Vec<(&str, State)>>());
    assert!(is_same::<Value<Tree<char>>, TreeTerm<State, char, Vec<State>>>());
}

#[test]
fn generated_types_follow_the_naming_rule() {
    assert!(is_same::<ManySet, ManySet3>());
    assert!(is_same::<
        Value<Many>,
        (ManySet, [State; 4], ManyTerm<ManySet>, Vec<(ManyTerm2<State>, i64)>),
    >());
    let keys = [ManySet2::C, ManySet2::TwoWords, ManySet2::_7, ManySet2::At3];
    assert_eq!(keys.map(|key| key.to_string()), ["c", "two words", "7", "+"]);
    assert_eq!(keys.map(|key| key.index()), [0, 1, 2, 3]);
    assert_eq!("two words".parse::<ManySet2>().unwrap(), ManySet2::TwoWords);
    assert!("d".parse::<ManySet2>().is_err());
}

#[test]
fn a_derived_set_lists_its_variants() {
    assert_eq!([0, 1, 2].map(Letter::from_index), [Some(Letter::A), Some(Letter::B), None]);
    assert_eq!(line::<functor!(X ^ Letter)>(), "X^{A, B}");
}

#[test]
fn terms_read_back_as_they_were_built() {
    let terms = [TreeTerm::Node(1, 'x', 2), TreeTerm::Leaf, TreeTerm::Wrap(vec![0])];
    let system = Coalgebra::<Tree<char>>::from_values(terms).unwrap();
    let [a, b, c] = system.states().collect::<Vec<_>>()[..] else { panic!("three states") };
    assert_eq!(
        values(&system),
        [TreeTerm::Node(b, 'x', c), TreeTerm::Leaf, TreeTerm::Wrap(vec![a])]
    );
}

#[test]
fn a_signature_can_be_wider_than_a_tuple() {
    functor! {
        Wide = {a, b, c, d, e, f, g, h, i, j, k, l, m(N), n(N, N, N, N, N, N, N, N, N, N, N, N, N, Z)};
    }
    let long = WideTerm::N(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, -13);
    let terms = [WideTerm::L, long, WideTerm::A, WideTerm::M(5)];
    assert_eq!(values(&Coalgebra::<Wide>::from_values(terms).unwrap()), terms);
}
