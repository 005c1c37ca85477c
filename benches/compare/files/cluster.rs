//! `copar-cluster` on this machine, against `copar minimize` on one thread.

use std::path::Path;

use super::{Entrant, check_same, line, prepare, race, rows, stat};
use crate::Result;
use crate::arguments::Arguments;
use crate::process::{command_of, copar_command};
use crate::race::Referee;
use crate::table::{Cell, Table};

const HEADER: &str = "Workload | `copar` | Two processes, of that | Rounds | Bytes sent per edge | Its memory | One of two | One of eight, of that | Bytes per edge, of eight";

const CHOSEN: [&str; 6] = ["ctmc-", "dtmc-", "mdp-", "lts-", "dfa-fibonacci", "hubs-200k"];

pub fn compare(arguments: &Arguments, folder: &Path, referee: &mut Referee) -> Result<()> {
    let (mut table, scratch) = (Table::new("Across processes", HEADER), tempfile::tempdir()?);
    let [expected, output] = ["expected", "output"].map(|it| scratch.path().join(it));
    let list = arguments.expected.clone().unwrap_or(folder.join("workloads.tsv"));
    for name in rows(arguments, &list)
        .iter()
        .map(|row| &row[0])
        .filter(|name| CHOSEN.iter().any(|it| name.starts_with(it)))
    {
        let mut inputs =
            ["aut", "drn", "coalgebra"].map(|it| folder.join(format!("{name}.{it}"))).into_iter();
        let Some(input) = inputs.find(|path| path.is_file()) else { continue };
        let (copar, cluster) = (
            copar_command(arguments)?,
            command_of("copar-cluster", arguments.copar_cluster.as_deref())?,
        );
        let flags = |more: &str| format!("minimize --stats-json --threads 1 {more} -o");
        prepare(&copar, &flags(""), &[&expected, &input])?;
        let counts = [(); 2].map(|()| std::cell::Cell::new((0.0, 0.0)));
        let counting = |place: usize, log: &str| {
            counts[place]
                .set((stat(log, "rounds")?, stat(log, "bytes_sent")? / stat(log, "edges")?));
            check_same(&output, &expected)
        };
        let across = |processes: &str| line(Some(&cluster), &flags(processes), &[&output, &input]);
        let entrants = [
            Entrant {
                name: "copar",
                line: line(Some(&copar), &flags(""), &[&output, &input]),
                check: &|_| check_same(&output, &expected),
            },
            Entrant {
                name: "2 processes",
                line: across("--processes 2"),
                check: &|log| counting(0, log),
            },
            Entrant {
                name: "8 processes",
                line: across("--processes 8"),
                check: &|log| counting(1, log),
            },
        ];
        let [one, two, eight] = race(referee, name, &output, entrants);
        let cells = [
            Cell::time(&one),
            Cell::ratio(&two, &one),
            Cell::Count(counts[0].get().0 as usize),
            Cell::Number(counts[0].get().1),
            Cell::bytes(one.peak_bytes()),
            Cell::bytes(two.peak_bytes()),
            Cell::memory_ratio(&eight, &two),
            Cell::Number(counts[1].get().1),
        ];
        table.row(name, cells);
    }
    table.print();
    Ok(())
}
