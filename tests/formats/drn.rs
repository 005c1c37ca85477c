use copar_core::format::drn::{self, Dtmc, Mdp, ReadOptions};
use copar_core::{ErrorKind, Rational, State, format};

use crate::support::*;

/// Reads and writes a model given by the lines of its body, joined by `; `.
fn copy(kind: &str, reward_models: &str, lines: &str) -> String {
    let file = drn_file(kind, reward_models, &lines.replace("; ", "\n"));
    let written = write_drn(&read_drn(file).unwrap()).unwrap();
    assert_eq!(write_drn(&read_drn(&written).unwrap()).unwrap(), written);
    written
}

/// Whether two states are equivalent, given what follows their numbers. State 2 is a target.
fn alike(kind: &str, [left, right]: [&str; 2], options: &ReadOptions) -> bool {
    let rate = if kind == "Markov Automaton" { "!1" } else { "" };
    let lines = format!("state 0 {left}; state 1 {right}; state 2 {rate} end; 2 : 1");
    let file = drn_file(kind, "time cost", &lines.replace("; ", "\n"));
    let (_, system) = drn::read_any(file.as_bytes(), options).unwrap();
    let partition = with_drn!(system, system => system.partition());
    partition.class_of(State::new(0)) == partition.class_of(State::new(1))
}

#[test]
fn a_file_as_storm_writes_it_is_written_back() {
    let file = "@type: MDP\n@value_type: rational\n@parameters\n\n@reward_models\ntime cost \n\
        @nr_states\n2\n@nr_choices\n3\n@model\n\
        state 0 [1, 1/2] \"a b\" goal init\n\taction go [0, -2]\n\t\t0 : 1/4\n\t\t1 : 3/4\n\
        \taction __NOLABEL__ [0, 0]\n\t\t1 : 1\n\
        state 1 [0, 0] init\n\taction stay [3, 0]\n\t\t1 : 1\n";
    assert_eq!(minimize_drn(format!("// Exported by storm\n{file}")), file);
    let (header, system) = drn::read::<Mdp>(file.as_bytes()).unwrap();
    assert!(header.is_rational() && header.reward_models().eq(["time", "cost"]));
    let (seen, choices) = system.value(State::new(0)).unwrap();
    assert_eq!(seen.to_string(), "{\"a b\", goal, cost: 1/2, time: 1}");
    assert_eq!(
        (choices[0].0.reward("cost"), choices[0].0.reward("time")),
        ((-2).into(), Rational::ZERO)
    );
    assert_eq!(system.initial_states().len(), 2);
}

#[test]
fn what_is_observed_separates_states_unless_it_is_ignored() {
    let all = ReadOptions::new;
    for kind in ["DTMC", "CTMC", "MDP"] {
        for (pair, options) in [
            (["a b; 2 : 1", "a; 2 : 1"], all().ignore_label("c").ignore_label("b")),
            (["[1, 0]; 2 : 1", "[0, 1]; 2 : 1"], all().ignore_rewards(true)),
            (["; action 0 [1]; 2 : 1", "; action 0 [2]; 2 : 1"], all().ignore_rewards(true)),
            (["[1]; 2 : 1", "; action 0 [1]; 2 : 1"], all().ignore_rewards(true)),
            (["; action 0; 2 : 1", "; action 17; 2 : 1"], all().ignore_action_names(true)),
            (["; action a; 2 : 1", "; action b; 2 : 1"], all().ignore_action_names(true)),
        ] {
            assert!(!alike(kind, pair, &all()) && alike(kind, pair, &options), "{kind} {pair:?}");
            assert!(!alike(kind, pair, &all().ignore_label("z")), "{kind} {pair:?}");
        }
    }
}

#[test]
fn what_is_not_observed_does_not_separate_states() {
    for kind in ["DTMC", "CTMC", "MDP"] {
        for pair in [
            ["init; 2 : 1", "; 2 : 1"],
            ["; action 0; 2 : 1", "; 2 : 1"],
            ["; action __NOLABEL__ [0, 0]; 2 : 1", "[0]; 2 : 1"],
            ["[0.5, 2] a b; 2 : 1", "b \"a\" b [1/2,2e0]; 2 : 1"],
            ["; 2 : 0.25; 0 : 0; 2:3/4", "; // a comment; 2 : 1"],
        ] {
            assert!(alike(kind, pair, &ReadOptions::new()), "{kind} {pair:?}");
        }
    }
}

#[test]
fn ignored_rewards_leave_the_header_and_init_stays() {
    let file = drn_file("DTMC", "time", "state 0 [1] init\n0 : 1");
    let options = ReadOptions::new().ignore_rewards(true).ignore_label("init");
    let written = write_drn(&drn::read_any(file.as_bytes(), &options).unwrap()).unwrap();
    assert!(written.contains("@reward_models\n\n"));
    assert_eq!(body(&written), "state 0 init; action 0; 0 : 1");
}

#[test]
fn the_exit_rate_of_a_ctmc_follows_from_its_rates() {
    let written = copy("CTMC", "", "state 0 !7; 1 : 0.3333333333; 0 : 2; state 1");
    assert_eq!(body(&written), "state 0 !7/3; action 0; 0 : 2; 1 : 1/3; state 1 !0; action 0");
}

#[test]
fn a_markov_automaton_shows_its_exit_rate_and_its_markovian_choice() {
    let alike = |pair| alike("Markov Automaton", pair, &ReadOptions::new());
    assert!(!alike(["!2; 2 : 1", "!3; 2 : 1"]));
    assert!(!alike(["!1; 2 : 1", "!0; 2 : 1"]));
    let choices = ["action 0; 2 : 1; action 1; 0 : 1", "action 0; 0 : 1; action 1; 2 : 1"];
    let [hybrid, instant] =
        ["!1", "!0"].map(|rate| choices.map(|lines| format!("{rate}; {lines}")));
    assert!(!alike([&hybrid[0], &hybrid[1]]) && alike([&instant[0], &instant[1]]));

    let lines = "state 0 !3; action 0; 0 : 0.25; 1 : 0.75; action 1; 0 : 0.25; 1 : 0.75; \
                 state 1 !0; action 0; 1 : 1";
    assert_eq!(body(&copy("Markov Automaton", "", lines)), lines);
}

#[test]
fn rounded_decimals_become_a_distribution_and_stay_exact() {
    let lines = "state 0; 0 : 0.333333; 1 : 0.333333; 2 : 0.333333; \
                 state 1; 0 : 0.3333333333; 1 : 0.6666666667; state 2; 2 : 1";
    let thirds =
        "state 0; action 0; 0 : 1/3; 1 : 1/3; 2 : 1/3; state 1; action 0; 0 : 1/3; 1 : 2/3;";
    assert!(body(&copy("DTMC", "", lines)).starts_with(thirds));

    let file = drn_file("DTMC", "", &lines.replace("; ", "\n"));
    let literal = ReadOptions::from(format::ReadOptions::new().literal_decimals(true));
    let written = write_drn(&drn::read_any(file.as_bytes(), &literal).unwrap()).unwrap();
    assert!(written.contains("0 : 3333333333/10000000000"), "{written}");
}

#[test]
fn a_reward_model_without_a_name_keeps_its_place() {
    for (listed, rewards, names) in [
        (" ", "[1]", &[""][..]),
        ("", "[1]", &[""]),
        (" a ", "[1, 2]", &["", "a"]),
        ("a  b ", "[1, 2, 3]", &["a", "", "b"]),
        ("a  ", "[1, 2]", &["a", ""]),
        ("  a \t b  ", "[1, 2]", &["a", "b"]),
    ] {
        let written = copy("DTMC", listed, &format!("state 0 {rewards}; 0 : 1"));
        assert!(written.contains(&format!("state 0 {rewards}\n")));
        let (header, _) = read_drn(written).unwrap();
        assert_eq!(header.reward_models().collect::<Vec<_>>(), names);
    }
}

#[test]
fn observations_of_two_files_match_by_value() {
    let seen = |models, line| {
        let file = drn_file("DTMC", models, &format!("state 0 {line}\n0 : 1"));
        drn::read::<Dtmc>(file.as_bytes()).unwrap().1.value(State::new(0)).unwrap().0
    };
    assert_eq!(seen("time cost", "[1, 2] a b"), seen("cost idle time", "[2, 0, 1] b a"));
    assert_ne!(seen("time cost", "[1, 2]"), seen("cost time", "[1, 2]"));
}

#[test]
fn the_writer_adds_reward_models_that_the_header_lacks() {
    let (_, system) = read_drn(drn_file("DTMC", "idle time", "state 0 [0, 5]\n0 : 1")).unwrap();
    let written = write_drn(&(drn::Header::default(), system)).unwrap();
    assert!(written.contains("@reward_models\ntime \n") && written.contains("state 0 [5]\n"));
}

#[test]
fn odd_labels_read_back() {
    let line = "state 0 \"!x\" #<b> \"[1]\" \"a\tb\" a[0] back\\slash {6} 終わり";
    assert!(copy("DTMC", "", &format!("{line}; 0 : 1")).contains(line));
}

#[test]
fn placeholders_stand_for_numbers() {
    let file = "@type: CTMC\n@placeholders\n$0 : 1/3\n$fast : 9\n@reward_models\nr\n@nr_states\n1\n\
                @model\nstate 0 !$fast [$0]\n0 : $fast";
    assert_eq!(body(&minimize_drn(file)), "state 0 !9 [1/3]; action 0 [0]; 0 : 9");
}

#[test]
fn a_state_without_choices_stays_so() {
    let lines = "state 0; action 0; 1 : 1; state 1";
    let written = copy("MDP", "", lines);
    assert_eq!(body(&written), lines);
    for count in [1, 2] {
        let counted = written.replace("@model", &format!("@nr_choices\n{count}\n@model"));
        assert_eq!(write_drn(&read_drn(counted).unwrap()).unwrap(), written);
    }
}

#[test]
fn a_typed_reader_refuses_another_kind() {
    let error = drn::read::<Mdp>(drn_file("CTMC", "", "state 0").as_bytes()).unwrap_err();
    assert_refused(&error, ErrorKind::Functor, Some((1, 8)), "expected the type MDP, found CTMC");
}
