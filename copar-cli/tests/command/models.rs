//! Real models with known answers, from the folder that `COPAR_MODELS` names.

use std::path::PathBuf;
use std::{env, fs};

use crate::support::*;

#[test]
fn every_known_answer_holds_under_every_algorithm() {
    let Some(models) = env::var_os("COPAR_MODELS").map(PathBuf::from) else {
        return eprintln!("skipped: COPAR_MODELS is not set");
    };
    let folder = Folder::new();
    for row in fs::read_to_string(models.join("expected.tsv")).unwrap().lines().skip(1) {
        let [file, counts @ .., source] = &row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("a short row: {row}");
        };
        let run = |arguments: &str| {
            Outcome::from(folder.command(arguments).arg(models.join(file)).output().unwrap())
        };
        if let Some(kind) = source.strip_prefix("refused: ") {
            run("minimize").fails(kind);
            continue;
        }
        let outputs = ["auto", "signature", "incremental"].map(|algorithm| {
            let outcome = run(&format!("minimize --stats-json --algorithm {algorithm}"));
            let keys = ["states", "classes", "minimal_states", "minimal_edges"];
            for (key, count) in keys.iter().zip(counts).filter(|(_, count)| **count != "?") {
                assert_eq!(outcome.stat(key).to_string(), *count, "{file}, {key}, {algorithm}");
            }
            outcome.out
        });
        let again = folder.put("minimal", &outputs[0]).run("minimize minimal").ok();
        assert!(outputs.iter().all(|output| *output == again), "{file}");
        if file.starts_with("coalgebra") && !again.contains("\n@initial") {
            run("compare minimal").fails("no initial state");
        } else {
            assert_eq!(run("compare minimal").ok(), "equivalent\n", "{file}");
        }
    }
}
