//! The real models in the folder that `COPAR_MODELS` names, and their known sizes.

use std::io::{self, Write};
use std::path::PathBuf;
use std::{env, fs};

use copar_core::{Algorithm, Coalgebra, Functor, Options};

/// A size that the table does not give.
pub const UNKNOWN: usize = usize::MAX;

pub struct Row {
    pub name: String,
    pub file: Vec<u8>,
    /// States, classes, minimal states and minimal edges; or the kind for which it is refused.
    pub expected: Result<[usize; 4], String>,
}

/// The rows whose names start with `format`. There are none without `COPAR_MODELS`.
pub fn rows(format: &str) -> Vec<Row> {
    let Some(folder) = env::var_os("COPAR_MODELS").map(PathBuf::from) else {
        // The harness would swallow an `eprintln!` from a test that passes.
        let notice = format!("skipped the real models in {format}, as COPAR_MODELS is not set\n");
        io::stderr().write_all(notice.as_bytes()).unwrap();
        return Vec::new();
    };
    let table = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let row = |line: &str| {
        let cells: Vec<_> = line.split('\t').collect();
        let expected = match cells[5].strip_prefix("refused: ") {
            Some(kind) => Err(kind.to_owned()),
            None => Ok([1, 2, 3, 4].map(|cell| match cells[cell] {
                "?" => UNKNOWN,
                size => size.parse().unwrap(),
            })),
        };
        Row { name: cells[0].to_owned(), file: fs::read(folder.join(cells[0])).unwrap(), expected }
    };
    let rows: Vec<_> = table.lines().filter(|line| line.starts_with(format)).map(row).collect();
    assert!(!rows.is_empty());
    rows
}

/// The sizes that `expected.tsv` lists, which all algorithms must agree on.
pub fn sizes<F: Functor>(system: &Coalgebra<F>) -> [usize; 4] {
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
