//! The real models in the folder that `COPAR_MODELS` names.

use std::path::PathBuf;
use std::{env, fs};

use copar_core::format::{aut, drn};
use copar_core::{Algorithm, Coalgebra, Dynamic, ErrorKind, Functor, Options};

use crate::support::*;

struct Row {
    name: String,
    file: Vec<u8>,
    /// States, classes, minimal states and minimal edges; or the kind for which it is refused.
    expected: Result<[usize; 4], String>,
}

fn rows(format: &str) -> Vec<Row> {
    let Some(folder) = env::var_os("COPAR_MODELS").map(PathBuf::from) else {
        eprintln!("skipped: COPAR_MODELS does not name the folder of real models");
        return Vec::new();
    };
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let row = |line: &str| {
        let cells: Vec<_> = line.split('\t').collect();
        let expected = match cells[5].strip_prefix("refused: ") {
            Some(kind) => Err(kind.to_owned()),
            None => Ok([1, 2, 3, 4].map(|cell| cells[cell].parse().unwrap())),
        };
        Row { name: cells[0].to_owned(), file: fs::read(folder.join(cells[0])).unwrap(), expected }
    };
    let rows: Vec<_> = table.lines().filter(|line| line.starts_with(format)).map(row).collect();
    assert!(!rows.is_empty());
    rows
}

/// The sizes that `expected.tsv` lists, which all algorithms must agree on.
fn sizes<F: Functor>(system: &Coalgebra<F>) -> [usize; 4] {
    let [auto, others @ ..] =
        [Algorithm::Auto, Algorithm::Signature, Algorithm::Incremental].map(|algorithm| {
            let options = Options::new().algorithm(algorithm);
            let (classes, minimal) =
                (system.partition_with(&options), system.minimize_with(&options));
            [
                system.state_count(),
                classes.class_count(),
                minimal.system().state_count(),
                minimal.system().edge_count(),
            ]
        });
    assert_eq!(others, [auto; 2]);
    auto
}

#[test]
fn aut_files_give_their_rows_and_their_outputs_are_minimal() {
    for Row { name, file, expected } in rows("aut/") {
        assert!(aut::detect(&file) && !drn::detect(&file), "{name}");
        let system = read_aut(&file).unwrap();
        assert_eq!(Ok(with_aut!(&system, system => sizes(system))), expected, "{name}");

        let text = with_aut!(&system, system => system.to_string());
        let back = aut::from_dynamic(&text.parse().unwrap()).unwrap();
        assert!(write_aut(&back).unwrap() == write_aut(&system).unwrap(), "{name}");
        assert_eq!(Ok(sizes(&system.into_probabilistic())), expected, "{name}");

        let minimal = minimize_aut(&file);
        assert!(minimize_aut(&minimal) == minimal, "{name}");
    }
}

#[test]
fn drn_files_give_their_rows_and_their_outputs_are_minimal() {
    for Row { name, file, expected } in rows("drn/") {
        assert!(drn::detect(&file) && !aut::detect(&file), "{name}");
        let (model, expected) = match (read_drn(&file), expected) {
            (model, Ok(expected)) => (model.unwrap(), expected),
            (model, Err(kind)) => {
                let error = model.unwrap_err();
                assert_eq!(error.kind(), ErrorKind::Unsupported, "{name}");
                assert!(error.to_string().contains(&format!(": {kind} models")), "{error}");
                continue;
            }
        };
        assert_eq!(with_drn!(&model.1, system => sizes(system)), expected, "{name}");

        let dynamic: Coalgebra<Dynamic> = to_dynamic(&model).to_string().parse().unwrap();
        assert_eq!(sizes(&dynamic), expected, "{name}");
        let back = drn::from_dynamic(&dynamic).unwrap();
        assert!(write_drn(&back).unwrap() == write_drn(&model).unwrap(), "{name}");

        let minimal = minimize_drn(&file);
        assert_eq!(read_drn(&minimal).unwrap().0, model.0, "{name}");
        assert!(minimize_drn(&minimal) == minimal, "{name}");
    }
}
