//! Branching bisimilarity and weak traces against mCRL2 and MERC.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::path::Path;

use super::{Entrant, check_aut, line, prepare, race, rows, stat};
use crate::Result;
use crate::arguments::Arguments;
use crate::process::copar_command;
use crate::race::{Referee, Series};
use crate::table::{Cell, Table};

const HEADER: &str = "System | copar | mCRL2 | Speed-up | MERC | Speed-up | Memory | Of mCRL2's";

pub fn compare(arguments: &Arguments, folder: &Path, referee: &mut Referee) -> Result<()> {
    let mut protocols = Table::new("Branching bisimilarity", HEADER);
    let header =
        "System | copar | mCRL2 | Speed-up | Memory | Time, of a tenth's | Memory, of a tenth's";
    let (mut hard, mut tenths) = (Table::new("Hard shapes", header), BTreeMap::new());
    let scratch = tempfile::tempdir()?;
    let [output, for_merc] = ["minimal.aut", "hidden.aut"].map(|it| scratch.path().join(it));
    for row in rows(arguments, &folder.join("silent.tsv")) {
        let [name, hide, _, _, size, ..] = &row[..] else {
            return Err("silent.tsv has too few columns".into());
        };
        let (input, is_hard) = (folder.join(format!("{name}.aut")), name.starts_with("hard-"));
        let (title, tau) = hiding(name, hide);
        let (copar, threads) = (copar_command(arguments)?, arguments.threads);
        let flags = format!("minimize -e branching {tau} --threads {threads} -o");
        // MERC is quadratic on the hard shapes.
        let merc = arguments.merc_lts.as_deref().filter(|_| !is_hard);
        if merc.is_some() {
            hide_for_merc(&input, hide, &for_merc)?;
        }
        let (exact, roughly) =
            (|_: &str| check_aut(&output, size, true), |_: &str| check_aut(&output, size, false));
        let entrants = [
            Entrant {
                name: "copar",
                line: line(Some(&copar), &flags, &[&output, &input]),
                check: &exact,
            },
            Entrant {
                name: "mCRL2",
                line: line(
                    arguments.ltsconvert.as_deref(),
                    &format!("-ebranching-bisim --tau={}", for_mcrl2(hide)),
                    &[&input, &output],
                ),
                check: &exact,
            },
            Entrant {
                name: "MERC",
                line: line(merc, "reduce -q branching-bisim", &[&for_merc, &output]),
                check: &roughly,
            },
        ];
        let [ours, mcrl2, merc] = race(referee, &title, &output, entrants);
        let mut cells = vec![Cell::time(&ours), Cell::time(&mcrl2), Cell::ratio(&mcrl2, &ours)];
        let memory = Cell::bytes(ours.peak_bytes());
        if !is_hard {
            cells.extend([
                Cell::time(&merc),
                Cell::ratio(&merc, &ours),
                memory,
                Cell::memory_ratio(&ours, &mcrl2),
            ]);
            protocols.row(title, cells);
        } else if let Some(family) = name.strip_suffix("-20k") {
            tenths.insert(family.to_owned(), ours);
        } else {
            let tenth: Series = tenths.remove(name.trim_end_matches("-200k")).unwrap_or_default();
            cells.extend([memory, Cell::ratio(&ours, &tenth), Cell::memory_ratio(&ours, &tenth)]);
            hard.row(title, cells);
        }
    }
    protocols.print_with_summary();
    hard.print();
    Ok(())
}

/// mCRL2 takes `i` for an action like any other.
fn for_mcrl2(hide: &str) -> String {
    if hide == "-" { "i".into() } else { format!("i,{hide}") }
}

/// MERC knows only `i` as silent, and hides no action by its name. It gets a copy, which is not timed.
fn hide_for_merc(input: &Path, hide: &str, copy: &Path) -> Result<()> {
    let mut out = BufWriter::new(File::create(copy)?);
    let is_silent = |label: &str| {
        hide.split(',').chain(["tau"]).any(|name| label.split('(').next() == Some(name))
    };
    for line in BufReader::new(File::open(input)?).lines() {
        let line = line?;
        match line.splitn(3, '"').collect::<Vec<_>>()[..] {
            [before, label, after] if is_silent(label) => writeln!(out, "{before}\"i\"{after}")?,
            _ => writeln!(out, "{line}")?,
        }
    }
    Ok(out.flush()?)
}

/// The title of a row, and its flag.
fn hiding(name: &str, hide: &str) -> (String, String) {
    match hide {
        "-" => (name.into(), String::new()),
        _ => (format!("{name}, hiding {hide}"), format!("--tau={hide}")),
    }
}

pub fn compare_traces(arguments: &Arguments, folder: &Path, referee: &mut Referee) -> Result<()> {
    let mut table = Table::new("Weak traces", "System | copar | mCRL2 | Speed-up");
    let scratch = tempfile::tempdir()?;
    let output = scratch.path().join("minimal.aut");
    for row in rows(arguments, &folder.join("silent.tsv")) {
        let [name, hide, ..] = &row[..] else { continue };
        if name.starts_with("hard-") || name.starts_with("lts-") {
            continue;
        }
        let (input, (title, tau)) = (folder.join(format!("{name}.aut")), hiding(name, hide));
        let flags =
            format!("minimize -e weak-trace {tau} --stats-json --threads {} -o", arguments.threads);
        let copar = copar_command(arguments)?;
        let Some(log) = referee.accept(&title, prepare(&copar, &flags, &[&output, &input])) else {
            continue;
        };
        let size = format!("{}/{}", stat(&log, "minimal_states")?, stat(&log, "minimal_edges")?);
        let check = &|_: &str| check_aut(&output, &size, true);
        let theirs = line(
            arguments.ltsconvert.as_deref(),
            &format!("-eweak-trace --tau={}", for_mcrl2(hide)),
            &[&input, &output],
        );
        let entrants = [
            Entrant { name: "copar", line: line(Some(&copar), &flags, &[&output, &input]), check },
            Entrant { name: "mCRL2", line: theirs, check },
        ];
        let [ours, mcrl2] = race(referee, &title, &output, entrants);
        table.row(title, [Cell::time(&ours), Cell::time(&mcrl2), Cell::ratio(&mcrl2, &ours)]);
    }
    table.print_with_summary();
    Ok(())
}
