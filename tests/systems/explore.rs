//! Systems from a successor function.

use copar_core::{Coalgebra, ErrorKind, State, functor};

use crate::{Chain, Graph, assert_refused, ratio};

#[test]
fn states_are_numbered_breadth_first_and_stepped_once() {
    /// It cannot be cloned.
    #[derive(PartialEq, Eq, Hash)]
    struct Word(String);

    let mut stepped = Vec::new();
    let starts = ["a", "b", "a"].map(|text| Word(text.into()));
    let (system, words) = Graph::explore(starts, |Word(text)| {
        stepped.push(text.clone());
        ["a", "b"].map(|letter| Word(format!("{}{letter}", &text[text.len() - 1..]))).into()
    })
    .unwrap();
    assert_eq!(stepped, ["a", "b", "aa", "ab", "ba", "bb"]);
    assert!(words.into_iter().map(|word| word.0).eq(stepped));
    assert_eq!(system.initial_states(), [0, 1].map(State::new));
    assert_eq!(system.value(State::new(3)).unwrap(), [4, 5].map(State::new));
}

#[test]
fn without_a_start_there_is_no_state() {
    let (system, states) = Graph::explore([0_u8; 0], |&n| vec![n]).unwrap();
    assert_eq!((system.state_count(), states.len()), (0, 0));
}

#[test]
fn the_limit_is_the_most_states_that_are_admitted() {
    let ring = |limit| Graph::explore_up_to(limit, [0], |n| vec![(n + 1) % 5]);
    assert_eq!(ring(5).unwrap().0.state_count(), 5);
    let passed = |limit| {
        format!("exploring passed the limit of {limit} states; `explore_up_to` sets another")
    };
    assert_refused(ring(4), ErrorKind::Limit, &format!("state `3`: {}", passed(4)));
    assert_refused(ring(0), ErrorKind::Limit, &passed(0));
    assert_refused(Graph::explore_up_to(9, 0.., |&n| vec![n]), ErrorKind::Limit, &passed(9));
}

#[test]
fn an_infinite_system_ends_at_the_limit() {
    let error = Graph::explore_up_to(1000, [1_u64], |&n| vec![2 * n, 2 * n + 1]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("the limit of 1000 states"), "{error}");
}

#[test]
fn a_value_that_is_refused_ends_the_search() {
    let leaking = Chain::explore([1], |&n| (false, vec![(n + 1, ratio(1, n))]));
    let message = "state `1`: the probabilities sum to 1/2 (0.5), not 1";
    assert_refused(leaking, ErrorKind::Value, message);
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let work = || {
        let (chain, _) = Graph::explore([100_000_u32], |n| n.checked_sub(1).into_iter().collect())?;
        chain.minimize().system().to_string().parse::<Graph>()
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap();
    assert_eq!(thread.join().unwrap().unwrap().state_count(), 100_001);
}

#[test]
fn a_step_that_fails_ends_the_exploration() {
    let explore = |limit, bad| {
        let step =
            |&n: &u8| if n == bad { Err(format!("no {n}").into()) } else { Ok(vec![(n + 1) % 5]) };
        let outcome = Graph::try_explore::<_, Box<dyn std::error::Error>>(limit, [0], step);
        outcome.map(|(_, states)| states).map_err(|error| error.to_string())
    };
    assert_eq!(explore(5, 9), Ok(vec![0, 1, 2, 3, 4]));
    assert_eq!(explore(5, 3), Err("no 3".into()));
    assert!(explore(4, 9).unwrap_err().contains("limit of 4 states"));
}

#[test]
fn errors_can_name_the_users_state() {
    let step = |state: &Option<u8>| {
        vec![(Some(7), copar_core::Rational::from(state.map_or(1, u32::from)))]
    };
    let error = Coalgebra::<functor!(D(X))>::explore_named([None], step).unwrap_err();
    assert!(error.to_string().starts_with("state `Some(7)`"), "{error}");
}
