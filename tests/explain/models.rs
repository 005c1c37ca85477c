//! The real models in the folder that `COPAR_MODELS` names.

use std::io::Read;
use std::path::PathBuf;
use std::{env, fs};

use copar_core::format::{ReadOptions, aut, drn};
use copar_core::{Coalgebra, Inspectable, assert_equivalent, functor};
use flate2::read::GzDecoder;

use crate::{read, reason};

fn folder() -> Option<PathBuf> {
    let folder = env::var_os("COPAR_MODELS").map(PathBuf::from);
    if folder.is_none() {
        eprintln!("skipped: COPAR_MODELS does not name the folder of real models");
    }
    folder
}

/// Returns whether the system has an initial state, without which there is nothing to compare.
fn equals_its_minimal_form<F: Inspectable>(system: &Coalgebra<F>) -> bool {
    let has_start = !system.initial_states().is_empty();
    if has_start {
        assert_equivalent!(system, system.minimize().system());
    }
    has_start
}

#[test]
fn each_model_equals_its_minimal_form() {
    let Some(folder) = folder() else { return };
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    for row in table.lines().skip(1).filter(|row| !row.contains("refused: ")) {
        let (name, _) = row.split_once('\t').unwrap();
        eprintln!("{name}");
        let file = fs::read(folder.join(name)).unwrap();
        if name.ends_with(".aut") {
            assert!(match aut::read_any(&file[..], &ReadOptions::new()).unwrap() {
                aut::System::Plain(system) => equals_its_minimal_form(&system),
                system => equals_its_minimal_form(&system.into_probabilistic()),
            });
        } else if name.ends_with(".drn") {
            assert!(match drn::read_any(&file[..], &drn::ReadOptions::new()).unwrap().1 {
                drn::System::Dtmc(system) => equals_its_minimal_form(&system),
                drn::System::Ctmc(system) => equals_its_minimal_form(&system),
                drn::System::Mdp(system) => equals_its_minimal_form(&system),
                drn::System::MarkovAutomaton(system) => equals_its_minimal_form(&system),
                _ => panic!("an unknown kind of model"),
            });
        } else {
            let mut text = String::new();
            if name.ends_with(".gz") {
                GzDecoder::new(&file[..]).read_to_string(&mut text).unwrap();
            } else {
                text = String::from_utf8(file).unwrap();
            }
            if text.contains("@initial") {
                assert!(equals_its_minimal_form(&read(&text)));
            }
        }
    }
}

#[test]
fn a_fresh_label_deep_in_a_real_model_gets_a_reason_that_fits_a_screen() {
    let Some(folder) = folder() else { return };
    let text = fs::read_to_string(folder.join("aut/vasy_18_73.aut")).unwrap();
    let read = |text: &str| aut::read::<functor!(P(String * X))>(text.as_bytes()).unwrap();
    let (original, lines) = (read(&text), text.lines().collect::<Vec<_>>());
    for changed in [1, lines.len() / 2, lines.len() - 1] {
        let (source, rest) = lines[changed].split_once(',').unwrap();
        let fresh = format!("{source},\"fresh\",{}", rest.rsplit_once(',').unwrap().1);
        let copy = read(&[&lines[..changed], &[&fresh], &lines[changed + 1..]].concat().join("\n"));
        let text = reason(&original, &copy).to_string();
        assert!(text.lines().count() <= 40 && text.len() < 4000, "{text}");
    }
}
