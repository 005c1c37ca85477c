//! Tables of commands and their results: `tests/reports/cases.tsv`, and that of `COPAR_MODELS`.
//!
//! `arguments` are run in the table's folder. `result` is the minimal system's `states/edges`, where
//! `?` is any number, or `exit` and a status. `says` must occur in the output or on standard error.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::support::*;

fn check_table(folder: &Path) -> usize {
    let table = fs::read_to_string(folder.join("cases.tsv")).unwrap();
    let mut rows = table.lines().map(|row| row.split('\t').collect::<Vec<_>>());
    let header = rows.next().unwrap();
    let columns = ["arguments", "result", "says"];
    let columns = columns.map(|name| header.iter().position(|title| *title == name).unwrap());
    let rows = rows.map(|row| columns.map(|column| row[column]));
    rows.map(|row| check_row(folder, row)).count()
}

fn check_row(folder: &Path, [arguments, result, says]: [&str; 3]) {
    let mut command = Folder::new().command(&format!("{arguments} --stats-json"));
    let mut output = command.current_dir(folder).output().unwrap();
    // UMB is binary.
    output.stdout = String::from_utf8_lossy(&output.stdout).into_owned().into();
    let mut outcome = Outcome::from(output);
    let status = result.strip_prefix("exit ").map_or(0, |status| status.parse().unwrap());
    assert_eq!(outcome.status, Some(status), "{arguments}: {}", outcome.err);
    assert!(outcome.out.contains(says) || outcome.err.contains(says), "{arguments}: no `{says}`");
    if let Some((states, edges)) = result.split_once('/') {
        outcome.err = format!("{}\n", outcome.err.lines().last().unwrap());
        for (key, count) in [("minimal_states", states), ("minimal_edges", edges)] {
            let found = outcome.stat(key).to_string();
            assert!(count == "?" || found == count, "{arguments}: {key} is {found}, not {count}");
        }
    }
}

#[test]
fn every_reported_case_holds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/reports");
    assert!(check_table(&folder) > 20);
}

#[test]
fn every_case_on_real_models_holds() {
    let Some(models) = env::var_os("COPAR_MODELS").map(PathBuf::from) else {
        return eprintln!("skipped: COPAR_MODELS is not set");
    };
    assert!(check_table(&models) > 20);
}

/// `silent.tsv` has the minimal size of each file under each equivalence, with some actions hidden.
#[test]
fn every_size_with_silent_steps_holds() {
    let Some(models) = env::var_os("COPAR_MODELS").map(PathBuf::from) else {
        return eprintln!("skipped: COPAR_MODELS is not set");
    };
    let table = fs::read_to_string(models.join("silent.tsv")).unwrap();
    let rows: Vec<_> = table.lines().map(|row| row.split('\t').collect::<Vec<_>>()).collect();
    assert!(rows.len() > 10);
    for row in &rows[1..] {
        let hide = if row[1] == "-" { String::new() } else { format!(" --hide {}", row[1]) };
        for (equivalence, size) in rows[0].iter().zip(row).skip(2).filter(|(_, size)| **size != "-")
        {
            let size = if size.contains('/') { size.to_string() } else { format!("{size}/?") };
            check_row(&models, [&format!("minimize {} -e {equivalence}{hide}", row[0]), &size, ""]);
        }
    }
}
