//! What Storm itself writes or reads in a DRN file.

use copar_core::format::drn::{self, Dtmc, Mdp, ReadOptions};
use copar_core::format::{self, Note, Notes};
use copar_core::{Coalgebra, Dynamic};

use crate::support::*;

fn minimal(kind: &str, lines: &str) -> String {
    let written = minimize_drn(drn_file(kind, "", &lines.replace("; ", "\n")));
    assert_eq!(minimize_drn(&written), written);
    written
}

#[test]
fn a_label_may_be_a_negated_formula() {
    for (kind, rate) in [("DTMC", ""), ("CTMC", ""), ("CTMC", "!1"), ("Markov Automaton", "!1")] {
        let written = minimal(kind, &format!("state 0 {rate} !(up) !down; 0 : 1"));
        assert!(written.contains("\"!(up)\" \"!down\"\n"), "{written}");
    }
}

#[test]
fn reward_models_without_names_get_those_that_storm_gives() {
    let written = minimal("DTMC", "state 0 [1]; 1 : 1; state 1 [2, 3, 4]; 1 : 1");
    assert!(written.contains("@reward_models\n rew1 rew2 \n"), "{written}");
    assert!(written.contains("state 0 [1, 0, 0]\n") && written.contains("state 1 [2, 3, 4]\n"));
}

#[test]
fn a_comment_may_hold_any_byte() {
    let bytes: Vec<u8> = (0..=255).rev().filter(|byte| !b"\r\n".contains(byte)).collect();
    let model = drn_file("DTMC", "", "state 0\n0 : 1");
    let file = [b"// ", &bytes[..], b"\n", model.as_bytes(), b"\n\t//", &bytes].concat();
    assert!(drn::detect(&file));
    assert_eq!(minimize_drn(&file), minimize_drn(&model));
    assert_eq!(read_drn([&file[..], b"\nstate \xe9"].concat()).unwrap_err().line(), Some(11));

    let read = |text: &[u8]| format::text::read::<Dynamic>(text).map(|system| system.state_count());
    assert_eq!(read(b"P(X) # caf\xe9\ns: {} # \0\n").unwrap(), 1);
    assert_eq!(read(b"P(X)\n\"#caf\xe9\": {}").unwrap_err().line(), Some(2));
}

#[test]
fn a_number_that_is_a_name_never_lands_on_its_position() {
    let lines = "state 0; action a; 0 : 1; action a; 0 : 1; action 1; 0 : 1; action 3; 0 : 1";
    let written = minimal("MDP", lines);
    let (_, system): (_, Coalgebra<Mdp>) = drn::read(written.as_bytes()).unwrap();
    let (_, choices) = system.values().next().unwrap();
    let names: Vec<_> = choices.iter().map(|(seen, _)| seen.to_string()).collect();
    assert_eq!(names, ["{a}", "{}", "{1}"]);
}

#[test]
fn init_can_be_observed_and_is_written_once() {
    let file = drn_file("DTMC", "", "state 0 init\n1 : 1\nstate 1\n1 : 1");
    let options = ReadOptions::new().observe_initial(true);
    let (header, chain) = drn::read_with::<Dtmc>(file.as_bytes(), &options).unwrap();
    let text = written(|sink| drn::write(&header, chain.minimize().system(), sink)).unwrap();
    assert_eq!(body(&text), "state 0 init; action 0; 1 : 1; state 1; action 0; 1 : 1");
}

#[test]
fn an_exit_rate_is_noted_if_rounding_does_not_explain_it() {
    for (rate, is_noted) in [("!0.666667", false), ("", false), ("!0.67", true), ("!0", true)] {
        let (notes, lines) = (Notes::new(), format!("state 0\nstate 1 {rate}\n0 : 1/3\n1 : 1/3"));
        let options = format::ReadOptions::new().notes(&notes).into();
        drn::read_any(drn_file("CTMC", "", &lines).as_bytes(), &options).unwrap();
        assert_eq!(
            matches!(notes.take()[..], [Note::ExitRate { state: 1, .. }]),
            is_noted,
            "{rate}"
        );
    }
}
