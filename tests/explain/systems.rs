//! Where two systems start, what cannot be compared, and the assertion.

use std::panic::{AssertUnwindSafe, catch_unwind};

use copar_core::{Coalgebra, Dynamic, Error, ErrorKind, State, assert_equivalent};

use crate::{read, reason};

fn starting(initial: &str) -> Coalgebra<Dynamic> {
    read(&format!("P(A × X)\n {initial}\n a: {{(a, a)}}\n aa: {{(a, a)}}\n b: {{(b, b)}}"))
}

#[test]
fn labels_are_matched_by_value() {
    let left = read("P(A × X)\n @initial p\n p: {(a, q)}\n q: {(b, p)}");
    assert_equivalent!(left, read("P(A × X)\n @initial p\n q: {(b, p)}\n p: {(a, q)}"));
    let swapped = read("P(A × X)\n @initial p\n p: {(b, q)}\n q: {(a, p)}");
    let reason = reason(&left, &swapped);
    assert_eq!(
        reason.to_string(),
        "This holds in state p of the first system and fails in state p of the second system:
  <a>true"
    );
    let third = read("P(A × X)\n p: {(c, p)}\n q: {(c, p), (a, p)}");
    assert_eq!(reason.formula().holds_in_each(&third, third.states()).unwrap(), [false, true]);
}

#[test]
fn several_initial_states_must_fall_into_the_same_classes() {
    assert_equivalent!(starting("@initial a, aa, b"), starting("@initial b, a"));
    let (one, two) = (starting("@initial a"), starting("@initial aa, b"));
    assert_eq!(
        reason(&one, &two).with_system_names("old", "new").to_string(),
        "This holds in the initial state b of new, and in no initial state of old:\n  <b>true"
    );
}

#[test]
fn initial_distributions_must_agree_on_classes() {
    let half = starting("@initial {a: 1/2, b: 1/2}");
    assert_equivalent!(half, starting("@initial {b: 1/2, a: 1/6, aa: 1/3}"));
    assert_equivalent!(starting("@initial a"), starting("@initial {a: 1/2, aa: 1/2}"));
    assert_eq!(
        reason(&half, &starting("@initial {a: 1/3, b: 2/3}")).to_string(),
        "The probability of starting in a state where this holds is 1/2 in the first system, \
         and 1/3 in the second system:\n  <a>true"
    );
}

#[track_caller]
fn assert_refused<T>(result: Result<T, Error>, kind: ErrorKind, cause: &str) {
    let error = result.err().expect("an error");
    assert_eq!(error.kind(), kind);
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn what_cannot_be_compared_is_refused_with_the_cause() {
    let (one, none) = (starting("@initial a"), starting(""));
    assert_refused(none.compare(&one), ErrorKind::State, "the first system has no initial state");
    assert_refused(one.compare(&none), ErrorKind::State, "the second system has no initial state");
    let (set, spread) = (starting("@initial a, b"), starting("@initial {a: 1/2, b: 1/2}"));
    assert_refused(set.compare(&spread), ErrorKind::State, "several initial states");
    let bag = read("B(X)\n @initial p\n p: {}");
    assert_refused(one.compare(&bag), ErrorKind::Functor, "`P(A × X)` and `B(X)`");
    assert_refused(one.compare_states(State::new(0), State::new(3)), ErrorKind::State, "3");

    let formula = reason(&one, &set).into_formula();
    assert_refused(formula.holds(&one, State::new(3)), ErrorKind::State, "3");
    assert_refused(formula.holds(&bag, State::new(0)), ErrorKind::Functor, "B(X)");
}

fn panic_message(assertion: impl FnOnce()) -> String {
    *catch_unwind(AssertUnwindSafe(assertion)).unwrap_err().downcast().unwrap()
}

#[test]
fn the_assertion_prints_the_reason() {
    let (left, right) = (starting("@initial a"), starting("@initial b"));
    let [a, aa, b] = ["a", "aa", "b"].map(|name| left.state(name).unwrap());
    assert_equivalent!(left, a, aa);
    assert_eq!(
        panic_message(|| assert_equivalent!(left, a, b)),
        "assertion failed: not equivalent\nThis holds in a and fails in b:\n  <a>true"
    );
    assert_eq!(
        panic_message(|| assert_equivalent!(&left, &right)),
        format!("assertion failed: not equivalent\n{}", reason(&left, &right))
    );
    assert_eq!(
        panic_message(|| assert_equivalent!(left, starting(""))),
        "assertion failed: cannot compare: the second system has no initial state"
    );
}
