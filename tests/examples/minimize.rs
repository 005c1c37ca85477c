//! The tests of `examples/minimize.rs`, which includes this file.

use std::collections::HashMap;

use super::*;

/// The states and transitions of the quotient, by splitting classes until none splits.
fn naive_size(system: &Coalgebra<Lts<Action>>) -> (usize, usize) {
    let table: Vec<_> = system.values().collect();
    let (mut classes, mut count) = (vec![0; table.len()], 1);
    loop {
        let mut numbers = HashMap::new();
        let number = |steps: &Vec<(Action, copar_core::State)>| {
            let mut seen: Vec<_> = steps.iter().map(|&(a, to)| (a, classes[to.index()])).collect();
            seen.sort_unstable();
            seen.dedup();
            let fresh = numbers.len();
            *numbers.entry(seen).or_insert(fresh)
        };
        classes = table.iter().map(number).collect();
        if numbers.len() == count {
            return (count, numbers.keys().map(Vec::len).sum());
        }
        count = numbers.len();
    }
}

fn assert_minimal_size(arguments: &[PathBuf], (states, transitions): (usize, usize)) {
    let report = run(arguments).unwrap();
    let line = format!("after:  {states} states, {transitions} transitions");
    assert!(report.contains(&line), "expected `{line}` in:\n{report}");
}

#[test]
fn the_protocol_has_the_size_that_naive_refinement_gives() {
    assert_minimal_size(&[], naive_size(&protocol().unwrap()));
}

#[test]
fn a_real_model_has_its_known_size() {
    let Some(models) = std::env::var_os("COPAR_MODELS") else {
        eprintln!("skipped: COPAR_MODELS does not name the folder of real models");
        return;
    };
    assert_minimal_size(&[Path::new(&models).join("aut/vasy_18_73.aut")], (4087, 16444));
}

#[test]
fn an_error_names_the_file_and_the_place() {
    let error = |arguments: &[&str]| {
        run(&arguments.iter().map(PathBuf::from).collect::<Vec<_>>()).unwrap_err().to_string()
    };
    assert!(error(&["absent.aut"]).starts_with("absent.aut: "));
    assert!(error(&["examples"]).starts_with("examples: "));
    assert!(error(&["Cargo.toml"]).starts_with("Cargo.toml: line 1, column 1: "));
    assert!(error(&["a.aut", "b.aut"]).contains("at most one argument"));
}
