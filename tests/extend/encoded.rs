//! Looking at the encoding of a state.

use copar_core::{Coalgebra, Dynamic, Encoded, Inspectable, Parsable, State, Target};

use crate::support::typed::{Choice, Dfa, Mixed, Multigraph, Partial, Segala, Trees, Words};
use crate::support::{Model, typed};

/// The encoding of a value that may mention the states `a` and `b`, which have that value too.
fn encoded<F: Parsable + Inspectable>(value: &str) -> Encoded {
    let text = format!("{}\na: {value}\nb: {value}", typed::expression::<F>());
    let system: Coalgebra<F> = text.parse().unwrap();
    assert_eq!(system.encoding(State::new(2)), None);
    system.encoding(State::new(0)).unwrap()
}

#[track_caller]
fn assert_shows<F: Parsable + Inspectable>(value: &str, lines: &[&str]) {
    assert_eq!(encoded::<F>(value).to_string(), lines.join("\n"));
}

#[test]
fn a_polynomial_labels_its_edges_with_positions() {
    let lines = ["(1, {a: _, b: _})", "  0 → state 1", "  1 → state 0"];
    assert_shows::<Dfa>("(1, {b: a, a: b})", &lines);
    assert_shows::<Choice>("inj 0 stop", &["inj 0 stop"]);
    let lines = ["inj 2 (_, (_, 1/2))", "  0 → state 1", "  1 → state 1"];
    assert_shows::<Choice>("inj 2 (b, (b, 0.5))", &lines);
}

#[test]
fn a_bag_labels_its_edges_with_counts() {
    assert_shows::<Multigraph>("{a, b, a}", &["_", "  0, 2 → state 0", "  0, 1 → state 1"]);
}

#[test]
fn a_composition_leads_to_inner_values() {
    let lines = ["_", "  0 → (go, _)", "    0, 1/4 → state 0", "    0, 3/4 → state 1"];
    assert_shows::<Segala>("{(go, {a: 1/4, b: 3/4})}", &lines);
    let lines = ["_", "  0, 2 → leaf", "  0, 5 → node(_, _)", "    0 → state 1", "    1 → state 0"];
    assert_shows::<Trees>("{leaf: 2, node(b, a): 5}", &lines);
    let lines = ["_", "  0, 0 → _", "  0, 1 → _", "    0, -1 → inj 0 _", "      0 → state 1"];
    assert_shows::<Words>("[{}, {inj 0 b: -1}]", &lines);
}

#[test]
fn a_users_functor_shows_its_own_shape_and_labels() {
    assert_shows::<Partial>("(1, {x: {b: 1}})", &["(1, _)", "  0, x → _", "    0, 1 → state 1"]);
    let outer = encoded::<Mixed>("{inj 0 true {x: b}}");
    let Target::Inner(inner) = outer.edges()[0].target() else { panic!("{outer}") };
    assert_eq!((outer.edges()[0].label(), inner.shape()), (None, "inj 0 true _"));
    let [edge] = inner.edges() else { panic!("{inner}") };
    assert_eq!((edge.position(), edge.label()), (0, Some("x")));
    assert_eq!(edge.target(), &Target::State(State::new(1)));
}

fn targets(encoded: &Encoded) -> Vec<usize> {
    let below = encoded.edges().iter().flat_map(|edge| match edge.target() {
        Target::State(state) => vec![state.index()],
        Target::Inner(inner) => targets(inner),
        other => panic!("{other:?} is a new kind of target"),
    });
    crate::maps::sorted(below)
}

#[test]
fn the_edges_are_those_of_the_normal_form_for_any_functor() {
    let check = |model: Model| {
        let system = model.system::<Dynamic>();
        for (state, value) in system.states().zip(model.normalized().values) {
            let expected = crate::maps::sorted(value.states());
            assert_eq!(targets(&system.encoding(state).unwrap()), expected);
        }
        Ok(())
    };
    let mut runner = proptest::test_runner::TestRunner::new(crate::support::seeded(200));
    runner.run(&crate::support::models(12), check).unwrap();
}
