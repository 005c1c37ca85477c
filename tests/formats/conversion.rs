//! To and from the run-time functor of `.coalgebra` files.

use copar_core::format::{aut, drn};
use copar_core::{Error, ErrorKind};

use crate::support::*;

fn as_aut(text: &str) -> Result<String, Error> {
    write_aut(&aut::from_dynamic(&text.parse().unwrap())?)
}

fn as_drn(text: &str) -> Result<String, Error> {
    write_drn(&drn::from_dynamic(&text.parse().unwrap())?)
}

#[test]
fn a_model_shows_what_it_observes_and_comes_back() {
    for (kind, models, lines, functor, first_value) in [
        ("DTMC", "", "state 0; 0 : 1", "D(X)", "{0: 1}"),
        (
            "DTMC",
            "",
            "state 0; action go; 0 : 1",
            "P(Label) × (Action × D(X))",
            "({}, (go, {0: 1}))",
        ),
        ("DTMC", " ", "state 0 [2]; 0 : 1", "R^{\"\"} × D(X)", "({\"\": 2}, {0: 1})"),
        ("CTMC", "", "state 0 b a init; 0 : 3", "P(Label) × R^X", "({a, b}, {0: 3})"),
        (
            "MDP",
            "time cost",
            "state 0 [1, 0]; action go [0, 2]; 0 : 1; action 1; 0 : 1",
            "R^{time, cost} × P(Action × R^{time, cost} × D(X))",
            "({time: 1, cost: 0}, {(go, {time: 0, cost: 2}, {0: 1}), (\"\", {time: 0, cost: 0}, {0: 1})})",
        ),
        (
            "Markov Automaton",
            "",
            "state 0 !4; action wait; 1 : 1; action 1; 0 : 1; state 1 !0; 0 : 1",
            "(Action × R^X) × P(D(X))",
            "((wait, {1: 4}), {{0: 1}})",
        ),
    ] {
        let model = read_drn(drn_file(kind, models, &lines.replace("; ", "\n"))).unwrap();
        let text = to_dynamic(&model).to_string();
        assert_eq!(text.lines().next(), Some(functor));
        assert!(text.contains(&format!("\n0: {first_value}\n")), "{text}");
        assert_eq!(as_drn(&text).unwrap(), write_drn(&model).unwrap());
    }
}

#[test]
fn plain_functors_export_to_storm() {
    for (text, kind, lines) in [
        (
            "D(X)\n@initial b\na: {b: 1/3, a: 2/3}\nb: {b: 1}",
            "DTMC",
            "state 0; action 0; 0 : 2/3; 1 : 1/3; state 1 init; action 0; 1 : 1",
        ),
        ("N × D(X)\na: (3, {a: 1})", "DTMC", "state 0 value_3; action 0; 0 : 1"),
        ("X × {on, off}\na: (a, off)", "DTMC", "state 0 off; action 0; 0 : 1"),
        ("2^{p, q} × D(X)\na: ({p: 0, q: 1}, {a: 1})", "DTMC", "state 0 q; action 0; 0 : 1"),
        ("A × 2 × X\na: (x, 1, a)", "DTMC", "state 0 factor0_x factor1_1; action 0; 0 : 1"),
        (
            "R^X\na: {b: 2.5}\nb: {}",
            "CTMC",
            "state 0 !2.5; action 0; 1 : 2.5; state 1 !0; action 0",
        ),
        ("N^{cost} × B(X)\na: ({cost: 4}, {a, a})", "CTMC", "state 0 !2 [4]; action 0 [0]; 0 : 2"),
        (
            "P(A × D(X))\na: {(go, {b: 1})}\nb: {}",
            "MDP",
            "state 0; action go; 1 : 1; state 1 deadlock; action __NOLABEL__; 1 : 1",
        ),
        ("P(N × X)\na: {(7, a)}", "MDP", "state 0; action value_7; 0 : 1"),
        (
            "2 × X^{l, r}\na: (1, {l: a, r: a})",
            "MDP",
            "state 0 value_1; action l; 0 : 1; action r; 0 : 1",
        ),
        (
            "Q^X × P(X)\na: ({a: 1, b: 2}, {b})\nb: ({}, {a})",
            "Markov Automaton",
            "state 0 !3; action 0; 0 : 1/3; 1 : 2/3; action 1; 1 : 1; state 1 !0; action 0; 0 : 1",
        ),
    ] {
        let written = as_drn(text).unwrap();
        assert!(written.starts_with(&format!("@type: {kind}\n")), "{written}");
        assert_eq!(body(&written), lines);
        assert_eq!(write_drn(&read_drn(&written).unwrap()).unwrap(), written);
    }
}

#[test]
fn what_drn_cannot_hold_is_refused_with_the_reason() {
    for (text, cause) in [
        ("P(P(X))\na: {}", "cannot hold `P(P(X))`: it has DTMCs"),
        ("N\na: 1", "cannot hold `N`"),
        ("(N, max)^X\na: {}", "cannot hold `(N, max)^X`"),
        ("P(R^X)\na: {}", "cannot hold `P(R^X)`"),
        ("Seq(A) × X\na: ([], a)", "cannot hold `Seq(A)`: it has labels"),
        ("R^{t} × R^{t} × X\na: ({t: 1}, {t: 2}, a)", "same reward model"),
        ("X\n@initial {a: 1/2, b: 1/2}\na: a\nb: b", "initial distribution"),
        ("A × X\na: (init, a)", "marks the initial states"),
        ("A × X\na: (\"\\\"\", a)", "without `\"`"),
        ("A × X\na: (\"a\\nb\", a)", "line break"),
        ("P(A) × X\na: ({\"\"}, a)", "the label ``"),
        ("P(A × X)\na: {(\"go home\", a)}", "action name `go home`"),
        ("P(A × X)\na: {(0, a)}", "a choice has no name"),
        ("P(A × A × X)\na: {(x, y, a)}", "another name"),
        ("R^{\"a b\"} × X\na: ({\"a b\": 1}, a)", "reward model `a b`"),
        ("(A × R^X) × P(X)\na: ((x, {}), {a})", "Markovian choice without rates"),
    ] {
        assert_refused(&as_drn(text).unwrap_err(), ErrorKind::Unsupported, None, cause);
    }
    assert_refused(&as_drn("Z^X\na: {a: -1}").unwrap_err(), ErrorKind::Value, None, "negative");
}

#[test]
fn transition_systems_export_to_aut() {
    for (functor, value, lines) in [
        ("P(A × X)", "{(\"x, y\", b)}", "(0,\"x, y\",1)"),
        ("P(X × N)", "{(b, 4), (a, 5)}", "(0,\"4\",1)\n(0,\"5\",0)"),
        ("P({l, r} × D(X))", "{(r, {a: 1/4, b: 3/4})}", "(0,\"r\",0 1/4 1)"),
        ("P(X)^{l, r}", "{l: {}, r: {a, b}}", "(0,\"r\",0)\n(0,\"r\",1)"),
        ("X^2", "{0: b, 1: a}", "(0,\"0\",1)\n(0,\"1\",0)"),
        ("P(X)", "{b}", "(0,\"step\",1)"),
    ] {
        let written = as_aut(&format!("{functor}\n@initial b\na: {value}\nb: {value}")).unwrap();
        let (count, again) = (2 * lines.lines().count(), lines.replace("(0,", "(1,"));
        assert_eq!(written, format!("des (1,{count},2)\n{lines}\n{again}\n"));
    }
}

#[test]
fn what_aut_cannot_hold_is_refused_with_the_reason() {
    for (text, cause) in [
        ("2 × X^2\na: (1, {0: a, 1: a})", "cannot hold `2`: it labels transitions"),
        ("R^X\na: {}", "cannot hold `R^X`: it has labelled transitions"),
        ("P(A × X × X)\na: {}", "cannot hold `P(A × X × X)`"),
        ("P(A × N × X)\na: {}", "cannot hold `N`: a transition has one name"),
        ("P(A × X)\na: {}", "0 initial states"),
    ] {
        assert_refused(&as_aut(text).unwrap_err(), ErrorKind::Unsupported, None, cause);
    }
}

#[test]
fn an_mdp_without_labels_and_rewards_fits_an_aut_file() {
    let file = drn_file("MDP", "", "state 0 init\naction go\n0 : 0.5\n1 : 0.5\nstate 1");
    let system = aut::from_dynamic(&to_dynamic(&read_drn(file).unwrap())).unwrap();
    assert_eq!(write_aut(&system).unwrap(), "des (0,1,2)\n(0,\"go\",0 1/2 1)\n");
}
