//! Any files: reading and minimizing on one thread and on several, and the peer for their format.

use std::path::Path;

use super::{Entrant, check_same, check_states, files, line, prepare, race, stat};
use crate::Result;
use crate::arguments::Arguments;
use crate::process::{copar_command, field};
use crate::race::Referee;
use crate::table::{Cell, Table};

pub fn compare(arguments: &Arguments, folder: &Path, referee: &mut Referee) -> Result<()> {
    let (threads, copar, scratch) =
        (arguments.threads.get(), copar_command(arguments)?, tempfile::tempdir()?);
    let header = format!(
        "File | Reading, 1 thread | Speed-up on {threads} | `minimize`, 1 thread | Speed-up on {threads} | Memory | Peer | Speed-up"
    );
    let (mut table, [expected, output]) =
        (Table::new("Files", &header), ["expected", "output"].map(|it| scratch.path().join(it)));
    for (name, input) in files(arguments, folder, "") {
        // Storm observes no names of actions.
        let observed = if name.ends_with(".drn") { "--ignore-action-names" } else { "" };
        let flags =
            |threads: usize| format!("minimize --stats-json {observed} --threads {threads} -o");
        let Ok(log) = prepare(&copar, &flags(1), &[&expected, &input]) else {
            eprintln!("Skipping {name}: copar does not minimize it.");
            continue;
        };
        let states = stat(&log, "minimal_states")?;
        let ours = |threads| line(Some(&copar), &flags(threads), &[&output, &input]);
        let whole = |_: &str| check_same(&output, &expected);
        let reading = |log: &str| whole(log).and(stat(log, "read_s").map(Some));
        let peer = match input.extension().and_then(|it| it.to_str()) {
            Some("aut") => line(arguments.merc.as_deref(), "", &[&input, &output]),
            Some("drn" | "umb") => line(arguments.storm.as_deref(), "", &[&input]),
            _ => None,
        };
        let peers = |log: &str| {
            check_states(field(log, "classes:")?, states).map(|_| field(log, "seconds:").ok())
        };
        let entrants = [
            Entrant { name: "reading, 1 thread", line: ours(1), check: &reading },
            Entrant { name: "reading", line: ours(threads), check: &reading },
            Entrant { name: "1 thread", line: ours(1), check: &whole },
            Entrant { name: "copar", line: ours(threads), check: &whole },
            Entrant { name: "the peer", line: peer, check: &peers },
        ];
        let [read_one, read_all, one, all, peer] = race(referee, &name, &output, entrants);
        let cells = [
            Cell::time(&read_one),
            Cell::ratio(&read_one, &read_all),
            Cell::time(&one),
            Cell::ratio(&one, &all),
            Cell::bytes(all.peak_bytes()),
            Cell::time(&peer),
            Cell::ratio(&peer, &all),
        ];
        table.row(name, cells);
    }
    table.print_with_summary();
    Ok(())
}
