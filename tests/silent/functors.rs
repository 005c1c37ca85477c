//! Each functor that has silent steps, declared and at run time.

use copar_core::{
    Branching, Coalgebra, DpBranching, DpWeak, Dynamic, ErrorKind, Finite, State, Weak,
    assert_equivalent, functor,
};

#[derive(Clone, Copy, Debug, PartialEq, Finite)]
enum Action {
    Coin,
    Think,
    Tea,
}

fn formula<E: copar_core::Equivalence<Dynamic>>(
    modulo: copar_core::Modulo<'_, Dynamic, E>,
) -> Option<String> {
    let reason = modulo.compare_states(State::new(0), State::new(1)).unwrap().reason()?;
    reason.check().unwrap();
    Some(reason.formula().to_string())
}

fn read(text: &str) -> Coalgebra<Dynamic> {
    text.parse().unwrap()
}

#[test]
fn labels_can_be_the_keys_of_an_exponent() {
    let rows = [[vec![1], vec![], vec![]], [vec![], vec![2], vec![]], [vec![], vec![2], vec![0]]];
    let machine = Coalgebra::<functor!(P(X) ^ Action)>::from_values(rows).unwrap();
    let minimal =
        machine.modulo(DpBranching).silent(Action::Think).minimize().unwrap().into_system();
    let [idle, busy] = [0, 1].map(|at| vec![State::new(at)]);
    assert!(minimal.values().eq([[busy.clone(), vec![], vec![]], [vec![], busy, idle]]));
    assert_equivalent!(
        machine,
        State::new(1),
        State::new(2),
        modulo = Weak,
        hiding = |it| *it == Action::Think
    );

    let text = read("P(X)^{a, t}\n p: {a: {}, t: {q}}\n q: {a: {p}, t: {}}");
    assert_eq!(text.modulo(Branching).silent("t").minimize().unwrap().system().edge_count(), 1);
}

#[test]
fn a_kripke_structure_stutters_with_or_without_divergence() {
    let rows = [('a', vec![1]), ('a', vec![3]), ('a', vec![2, 3]), ('b', vec![3])];
    let kripke = Coalgebra::<functor!(char * P(X))>::from_values(rows).unwrap();
    assert_eq!(kripke.modulo(Branching).minimize().unwrap().system().edge_count(), 1);
    assert_eq!(kripke.modulo(DpBranching).partition().unwrap().class_count(), 3);
    let text = read("P(A) × P(X)\n p: ({x}, {p, r})\n q: ({x}, {r})\n r: ({x, y}, {})");
    assert_eq!(formula(text.modulo(Branching)), None);
    assert_eq!(formula(text.modulo(DpBranching)).unwrap(), "nu X. <stay>X");
}

#[test]
fn each_equivalence_has_its_own_reasons() {
    // a.(tau.b + c) + a.b against a.(tau.b + c), of which the first can also spin.
    let system = read(
        "P(A × X)\n p: {(a, m), (a, b)}\n q: {(a, m)}\n m: {(tau, b), (c, end)}\n b: {(b, end)}\n end: {}",
    );
    assert_eq!(formula(system.modulo(Branching).silent("tau")).unwrap(), "<tau*><a>[tau*][c]false");
    assert_eq!(formula(system.modulo(Weak).silent("tau")), None);
    let system = read("P(A × X)\n p: {(a, spin)}\n q: {(a, end)}\n spin: {(i, spin)}\n end: {}");
    assert_eq!(formula(system.modulo(Weak).silent("i")), None);
    assert_eq!(formula(system.modulo(DpBranching).silent("i")).unwrap(), "<tau*><a>(nu X. <tau>X)");
    assert_eq!(
        formula(system.modulo(DpWeak).silent("i")).unwrap(),
        "<tau*><a><tau*>(nu X. <tau>X)"
    );
}

#[test]
fn hidden_steps_get_the_silent_label_even_if_it_is_new() {
    let system = read("P(A × X)\n p: {(x, q), (y, q), (a, q)}\n q: {}");
    let hidden = || system.modulo(Branching).hiding(|label| label != "a");
    assert_eq!(
        hidden().minimize().unwrap().system().to_string(),
        "P(A × X)\np: {(x, q), (a, q)}\nq: {}\n"
    );
    assert!(
        hidden()
            .silent("tau")
            .minimize()
            .unwrap()
            .system()
            .to_string()
            .contains("{(tau, q), (a, q)}")
    );
}

#[test]
fn mistakes_are_errors() {
    let error = read("P(A × D(X))\n p: {}").modulo(Weak).partition().unwrap_err();
    assert!(error.to_string().ends_with("`P(A × D(X))`; these do: strong"), "{error}");
    let error = read("A × D(X)\n p: (a, {p: 1})").modulo(Branching).partition().unwrap_err();
    assert!(error.to_string().ends_with("these do: strong, weak"), "{error}");
    let system = read("P(A × X)\n p: {(tau, q)}\n q: {}");
    assert!(
        system
            .modulo(Branching)
            .partition()
            .unwrap_err()
            .to_string()
            .contains("which labels are silent")
    );
    let partition = system.modulo(Branching).silent("tau").partition().unwrap();
    assert_eq!(system.quotient_by(&partition).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn a_system_without_states_stays_so() {
    let empty = Coalgebra::<functor!(P(X))>::from_values(Vec::<Vec<usize>>::new()).unwrap();
    assert_eq!(empty.modulo(Weak).minimize().unwrap().system().state_count(), 0);
}
