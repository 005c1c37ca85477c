//! Minimal DFAs and inclusion, on the `.mata` files of a folder, against OpenFst and Mata.

use std::collections::HashMap;
use std::fmt::Write;
use std::path::Path;

use copar_core::{Coalgebra, functor};

use super::{Entrant, check_states, files, line, prepare, race, stat};
use crate::Result;
use crate::arguments::Arguments;
use crate::process::{copar_command, field};
use crate::race::Referee;
use crate::table::{Cell, Table};

functor! { Nfa = "2 × P(String × X)"; }

pub fn compare(arguments: &Arguments, folder: &Path, referee: &mut Referee) -> Result<()> {
    let mut dfas = Table::new(
        "Minimal DFAs",
        "NFA | States of the DFA | copar | OpenFst | Speed-up | Mata | Speed-up",
    );
    let mut inclusions = Table::new("Inclusion", "Pair | copar | Mata | Speed-up");
    for (name, input) in files(arguments, &folder.join("automata"), ".mata") {
        if let Some(pair) = name.strip_suffix("-lhs") {
            let other = input.with_file_name(format!("{pair}-rhs.mata"));
            inclusions.row(pair, inclusion(arguments, pair, [&input, &other], referee)?);
        }
        dfas.row(&name, minimal(arguments, &name, &input, referee)?);
    }
    dfas.print_with_summary();
    inclusions.print_with_summary();
    Ok(())
}

fn minimal(
    arguments: &Arguments,
    name: &str,
    input: &Path,
    referee: &mut Referee,
) -> Result<Vec<Cell>> {
    let (copar, scratch) = (copar_command(arguments)?, tempfile::tempdir()?);
    let [text, compiled, output] =
        ["x.txt", "x.fst", "minimal.mata"].map(|it| scratch.path().join(it));
    let flags = format!("minimize -e language --stats-json --threads {} -o", arguments.threads);
    let states = stat(&prepare(&copar, &flags, &[&output, input])?, "minimal_states")?;
    let tool = |name: &str| arguments.fstminimize.as_ref().map(|it| it.with_file_name(name));
    let mut openfst = None;
    if let (Some(compile), Some(tools)) = (tool("fstcompile"), tool("")) {
        std::fs::write(
            &text,
            acceptor(&prepare(&copar, "convert --to coalgebra", &[input])?.parse()?)?,
        )?;
        prepare(&compile, "--acceptor", &[&text, &compiled])?;
        let script = Path::new(r#""$0fstdeterminize" "$1" | "$0fstminimize" - "$2""#);
        openfst = line(Some(Path::new("sh")), "-c", &[script, &tools, &compiled, &output]);
    }
    let info = |_: &str| {
        let log = prepare(&tool("fstinfo").unwrap_or_default(), "", &[&output])?;
        check_states(field(&log, "# of states")?, states)
    };
    let entrants = [
        Entrant {
            name: "copar",
            line: line(Some(&copar), &flags, &[&output, input]),
            check: &|log| check_states(stat(log, "minimal_states")?, states),
        },
        Entrant { name: "OpenFst", line: openfst, check: &info },
        Entrant {
            name: "Mata",
            line: line(arguments.mata.as_deref(), "minimize", &[input, &output]),
            check: &|log| check_states(field(log, "states:")?, states),
        },
    ];
    let [ours, openfst, mata] = race(referee, name, &output, entrants);
    let peers = [openfst, mata].map(|peer| [Cell::time(&peer), Cell::ratio(&peer, &ours)]);
    Ok([Cell::Count(states as usize), Cell::time(&ours)]
        .into_iter()
        .chain(peers.into_iter().flatten())
        .collect())
}

fn inclusion(
    arguments: &Arguments,
    name: &str,
    [left, right]: [&Path; 2],
    referee: &mut Referee,
) -> Result<[Cell; 3]> {
    let copar = copar_command(arguments)?;
    let holds = prepare(&copar, "subset", &[left, right]).is_ok();
    let agrees =
        |found: bool| if found == holds { Ok(None) } else { Err("the verdicts differ".into()) };
    // A shell runs both, because "not included" is a failure to the race.
    let shell = |program: Option<&Path>| {
        line(
            Some(Path::new("sh")),
            "-c",
            &[Path::new(r#""$0" subset "$1" "$2"; test $? -le 1"#), program?, left, right],
        )
    };
    let entrants = [
        Entrant {
            name: "copar",
            line: shell(Some(&copar)),
            check: &|log| agrees(log.starts_with("included")),
        },
        Entrant {
            name: "Mata",
            line: shell(arguments.mata.as_deref()),
            check: &|log| agrees(field::<u8>(log, "included:")? == 1),
        },
    ];
    let [ours, mata] = race(referee, name, Path::new(""), entrants);
    Ok([Cell::time(&ours), Cell::time(&mata), Cell::ratio(&mata, &ours)])
}

/// OpenFst has one start, so a further state does what all initial ones do.
fn acceptor(nfa: &Coalgebra<Nfa>) -> Result<String> {
    let (mut text, mut letters) = (String::new(), HashMap::new());
    let starts = nfa.initial_states().iter().map(|&state| (nfa.state_count(), state));
    for (source, state) in starts.chain(nfa.states().enumerate()) {
        let (accepts, steps) = nfa.value(state).unwrap_or_default();
        for (label, target) in steps {
            let fresh = letters.len() + 1;
            writeln!(
                text,
                "{source} {} {}",
                target.index(),
                letters.entry(label).or_insert(fresh)
            )?;
        }
        if accepts {
            writeln!(text, "{source}")?;
        }
    }
    Ok(text)
}
