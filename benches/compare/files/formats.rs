//! The Markov models of a folder as DRN, `.tra` and UMB.

use std::path::Path;

use super::{Entrant, check_states, files, line, prepare, race, stat};
use crate::Result;
use crate::arguments::Arguments;
use crate::process::{copar_command, field};
use crate::race::Referee;
use crate::table::{Cell, Table};

const HEADER: &str = "Model | Reading DRN | `.tra`, of DRN | UMB, of DRN | Packed UMB, of DRN \
                      | `minimize` on that | Storm | Speed-up";

pub fn compare(arguments: &Arguments, folder: &Path, referee: &mut Referee) -> Result<()> {
    let mut table = Table::new("Formats of Markov models", HEADER);
    for (name, drn) in files(arguments, folder, ".drn") {
        let (copar, scratch) = (copar_command(arguments)?, tempfile::tempdir()?);
        let [tra, umb, own, output] =
            ["x.tra", "x.umb", "x.umb.gz", "minimal.umb"].map(|it| scratch.path().join(it));
        // Storm packs what it writes, and has more digits there than in DRN.
        let packed = Some(drn.with_extension("umb")).filter(|it| it.exists()).unwrap_or(own);
        for copy in [&tra, &packed].into_iter().filter(|it| !it.exists()) {
            prepare(&copar, "convert -o", &[copy, &drn])?;
        }
        prepare(&copar, "convert -o", &[&umb, &packed])?;
        // As in the other sections, Storm observes no names of actions.
        let [flags, parallel] = [1, arguments.threads.get()].map(|threads| {
            format!("minimize --stats-json --ignore-action-names --threads {threads} -o")
        });
        let states = stat(&prepare(&copar, &flags, &[&output, &drn])?, "minimal_states")?;
        let whole = |log: &str| check_states(stat(log, "minimal_states")?, states);
        let reading = |log: &str| whole(log).and(stat(log, "read_s").map(Some));
        let storms = |log: &str| {
            check_states(field(log, "classes:")?, states).and(field(log, "seconds:").map(Some))
        };
        let ours = |input: &Path| line(Some(&copar), &flags, &[&output, input]);
        let entrants = [
            Entrant { name: "DRN", line: ours(&drn), check: &reading },
            Entrant { name: ".tra", line: ours(&tra), check: &reading },
            Entrant { name: "UMB", line: ours(&umb), check: &reading },
            Entrant { name: "packed UMB", line: ours(&packed), check: &reading },
            Entrant {
                name: "copar",
                line: line(Some(&copar), &parallel, &[&output, &packed]),
                check: &whole,
            },
            Entrant {
                name: "Storm",
                line: line(arguments.storm.as_deref(), "", &[&packed]),
                check: &storms,
            },
        ];
        let [drn, tra, umb, packed, ours, storm] = race(referee, &name, &output, entrants);
        let ratios = [tra, umb, packed].map(|it| Cell::ratio(&it, &drn));
        let wholes = [Cell::time(&ours), Cell::time(&storm), Cell::ratio(&storm, &ours)];
        table.row(name, Vec::from_iter([Cell::time(&drn)].into_iter().chain(ratios).chain(wholes)));
    }
    table.print_with_summary();
    Ok(())
}
