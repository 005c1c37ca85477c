use copar_core::ErrorKind::*;

use crate::support::*;

#[test]
fn bad_headers_are_refused_with_place_and_cause() {
    for (file, kind, place, cause) in [
        ("", Syntax, (1, 1), "ends before `@model`"),
        ("des (0,0,1)", Syntax, (1, 1), "a DRN section"),
        ("@type: POMDP", Unsupported, (1, 8), "POMDP"),
        ("@type: SMG", Unsupported, (1, 8), "game"),
        ("@type: Petri net", Syntax, (1, 8), "unknown model type `Petri net`"),
        ("@value_type: rational-interval", Unsupported, (1, 14), "interval"),
        ("@value_type: parametric", Unsupported, (1, 14), "parametric"),
        ("@parameters\np q", Unsupported, (2, 1), "parametric"),
        ("@type: MDP\n@type: MDP", Syntax, (2, 1), "twice"),
        ("@colour", Syntax, (1, 1), "unknown section `@colour`"),
        ("@reward_models\na b a", Syntax, (2, 5), "`a` occurs twice"),
        ("@placeholders\n$a : 1\n$a : 2", Syntax, (3, 1), "twice"),
        ("@type: MDP\n@model", Syntax, (2, 1), "`@nr_states` must be given"),
        ("@nr_states\n1\n@model", Syntax, (3, 1), "`@type` must be given"),
        ("@nr_states\n4000000000", Limit, (2, 1), "the limit is 1000000000"),
        (
            "@type: MDP\n@nr_states\n1000000000\n@model\nstate 0\n999999999 : 1",
            Syntax,
            (3, 1),
            "declares 1000000000 states, but the file has 1",
        ),
        (
            "@type: MDP\n@nr_states\n1\n@nr_choices\n2000000000\n@model\nstate 0\n0 : 1",
            Syntax,
            (5, 1),
            "declares 2000000000 choices, but the file has 1",
        ),
        ("@type: MDP\n@nr_states\n1\n@model\nstate 0\nstate 1", State, (6, 7), "declares 1 states"),
    ] {
        assert_refused(&read_drn(file).unwrap_err(), kind, Some(place), cause);
    }
}

#[test]
fn bad_bodies_are_refused_with_place_and_cause() {
    const MA: &str = "Markov Automaton";
    for (model, lines, kind, (line, column), cause) in [
        ("DTMC", "0 : 1; state 0", Syntax, (1, 1), "expected `state 0`"),
        ("MDP", "action 0; state 0", Syntax, (1, 1), "expected `state 0`"),
        ("MDP", "state 1; state 0", State, (1, 7), "expected state 0, found 1"),
        ("MDP", "state 0; state 0", State, (2, 7), "expected state 1, found 0"),
        ("MDP", "state 0x", Syntax, (1, 8), "expected a blank"),
        ("MDP", "state 0; acti", Syntax, (2, 1), "expected `state`, `action` or a transition"),
        ("DTMC", "state 0; 1 : 1", State, (2, 1), "state 1 is out of range"),
        ("DTMC", "state 0; 0", Syntax, (2, 2), "expected `:`"),
        ("DTMC", "state 0; 0 :", Syntax, (2, 4), "expected a number"),
        ("DTMC", "state 0; 0 : NaN", Syntax, (2, 5), "not a finite number"),
        ("DTMC", "state 0; 0 : 1/0", Value, (2, 5), "division by zero"),
        ("DTMC", "state 0; 0 : 1e999999999", Limit, (2, 5), "exponent"),
        ("DTMC", "state 0; 0 : $p", Syntax, (2, 5), "`$p` is not defined"),
        ("DTMC", "state 0; 0 : [0.5, 1]", Unsupported, (2, 5), "interval"),
        ("DTMC", "state 0; 0 : 0.5", Value, (1, 1), "state `0`: the probabilities sum to 1/2"),
        ("DTMC", "state 0; 0 : 999999/1000000", Value, (1, 1), "sum to 999999/1000000"),
        ("MDP", "state 0; 0 : 1; action a; 0 : 2; 0 : -1", Value, (3, 1), "-1 is negative"),
        ("MDP", "state 0; action a; action b; 0 : 1", Value, (2, 1), "sum to 0"),
        ("DTMC", "state 0; state 1; 1 : 1", Value, (1, 1), "no transitions"),
        ("DTMC", "state 0; 0 : 1; action 1; 0 : 1", Syntax, (3, 1), "DTMC has only one action"),
        ("DTMC", "state 0 !2; 0 : 1", Syntax, (1, 9), "exit rate"),
        ("CTMC", "state 0 !1; 0 : -0.5", Value, (2, 5), "the rate `-0.5` is negative"),
        ("CTMC", "state 0 !fast", Syntax, (1, 10), "expected a number"),
        (MA, "state 0 init; 0 : 1", Syntax, (1, 9), "exit rate"),
        (MA, "state 0 !-1; 0 : 1", Value, (1, 10), "negative"),
        (MA, "state 0 !2", Value, (1, 1), "no transitions"),
        (MA, "state 0 !2; 0 : 2", Value, (1, 1), "sum to 2"),
        ("MDP", "state 0 [1", Syntax, (1, 11), "expected `,` or `]`"),
        ("MDP", "state 0 [1,]", Syntax, (1, 12), "expected a number"),
        ("MDP", "state 0 [1] [2]", Syntax, (1, 13), "expected a label"),
        ("MDP", "state 0 [1, 2, 3]", Syntax, (1, 10), "3 rewards are listed for 1 reward models"),
        ("MDP", "state 0 \"open", Syntax, (1, 9), "closing `\"`"),
        ("MDP", "state 0 \"\"", Syntax, (1, 9), "cannot be empty"),
        ("MDP", "state 0; action go home; 0 : 1", Syntax, (2, 11), "expected `[`"),
    ] {
        let file = drn_file(model, "time", &lines.replace("; ", "\n"));
        assert_refused(&read_drn(file).unwrap_err(), kind, Some((line + 6, column)), cause);
    }
}

#[test]
fn the_number_of_reward_models_is_limited() {
    let file = |count| {
        let names: Vec<_> = (0..count).map(|model| format!("r{model:03}")).collect();
        drn_file("CTMC", &names.join(" "), "state 0")
    };
    assert_eq!(read_drn(minimize_drn(file(1000))).unwrap().0.reward_models().len(), 1000);
    assert_refused(
        &read_drn(file(1001)).unwrap_err(),
        Limit,
        Some((3, 5001)),
        "1000 reward models",
    );
}
