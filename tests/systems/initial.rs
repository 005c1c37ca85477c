//! Initial states and initial distributions.

use copar_core::{ErrorKind, State};

use crate::{Graph, assert_refused, ratio};

/// `a` and `b` are equivalent, and no edge leads to `d`.
fn graph(initial: &str) -> Graph {
    format!("P(X)\n{initial}\na: {{c}}\nb: {{c}}\nc: {{}}\nd: {{d}}").parse().unwrap()
}

fn minimal(system: &Graph) -> String {
    system.minimize().system().to_string()
}

#[test]
fn without_an_initial_state_no_class_is_dropped() {
    assert_eq!(minimal(&graph("")), "P(X)\na: {c}\nc: {}\nd: {d}\n");
}

#[test]
fn equivalent_initial_states_become_one() {
    let system = graph("@initial c, b, a, c");
    assert_eq!(system.initial_states(), [2, 1, 0].map(State::new));
    assert!(system.initial_distribution().is_none());
    assert_eq!(minimal(&system), "P(X)\n@initial c, a\na: {c}\nc: {}\n");
}

#[test]
fn the_quotient_merges_the_weights_of_a_distribution() {
    let system = graph("@initial {a: 1/6, c: 0.25, b: 1/3, c: 1/4, d: 0}");
    let weights = system.initial_distribution().unwrap();
    let weights: Vec<_> = weights.map(|(state, weight)| (state.index(), weight.clone())).collect();
    assert_eq!(weights, [(0, ratio(1, 6)), (2, ratio(1, 2)), (1, ratio(1, 3))]);
    assert_eq!(minimal(&system), "P(X)\n@initial {a: 1/2, c: 1/2}\na: {c}\nc: {}\n");
}

#[test]
fn a_builder_keeps_the_kind_of_start_that_came_last() {
    let mut builder = Graph::builder();
    let [a, b] = ["a", "b"].map(|name| builder.state(name));
    [a, b].into_iter().for_each(|state| builder.define(state, vec![]).unwrap());
    builder.initial(a).initial_distribution([(b, ratio(1, 1))]);
    let text = builder.clone().build().unwrap().to_string();
    assert_eq!(text, "P(X)\n@initial {b: 1}\na: {}\nb: {}\n");
    builder.initial(a);
    assert_eq!(builder.clone().build().unwrap().to_string(), "P(X)\n@initial a\na: {}\nb: {}\n");
    builder.initial_distribution([]);
    let message = "the initial distribution: the probabilities sum to 0, not 1";
    assert_refused(builder.build(), ErrorKind::Value, message);
}

#[test]
fn a_start_that_is_refused_changes_nothing() {
    let mut system = graph("@initial d");
    let (before, [a, b, foreign]) = (system.to_string(), [0, 1, 4].map(State::new));
    let range = "state 4 is out of range: the system has 4 states";
    assert_refused(system.set_initial_states([a, foreign]), ErrorKind::State, range);
    let mut set = |pairs: [(State, i64); 2]| {
        system.set_initial_distribution(pairs.map(|(state, halves)| (state, ratio(halves, 2))))
    };
    assert_refused(set([(a, 1), (foreign, 1)]), ErrorKind::State, range);
    assert_refused(set([(a, 2), (foreign, 0)]), ErrorKind::State, range);
    let sum = "the initial distribution: the probabilities sum to 2, not 1";
    assert_refused(set([(a, 2), (b, 2)]), ErrorKind::Value, sum);
    let negative = "the initial distribution: the probability -1 is negative (the sum is 1)";
    assert_refused(set([(a, 4), (b, -2)]), ErrorKind::Value, negative);
    assert_eq!(system.to_string(), before);
}
