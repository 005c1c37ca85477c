//! Programs from file to file, on the systems of a list.

mod silent;

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::arguments::{Arguments, Section};
use crate::process::run;
use crate::race::{Referee, Series};

pub fn compare(arguments: &Arguments, referee: &mut Referee) -> Result<()> {
    let Some(folder) = &arguments.workloads else { return Ok(()) };
    if arguments.wants(Section::Silent) {
        silent::compare(arguments, folder, referee)?;
    }
    Ok(())
}

/// A program with its arguments, and the check of what it has printed and written.
struct Entrant<'a> {
    name: &'a str,
    /// `None` if the program was not given.
    line: Option<Vec<OsString>>,
    check: &'a dyn Fn(&str) -> Result<()>,
}

/// The flags are separated by blanks.
fn line(program: Option<&Path>, flags: &str, paths: &[&Path]) -> Option<Vec<OsString>> {
    let words = flags.split_whitespace().map(OsString::from);
    Some([program?.into()].into_iter().chain(words).chain(paths.iter().map(Into::into)).collect())
}

/// Whatever an entrant writes goes to `output`, which is removed after each run.
fn race<const COUNT: usize>(
    referee: &mut Referee,
    system: &str,
    output: &Path,
    entrants: [Entrant<'_>; COUNT],
) -> [Series; COUNT] {
    let present: Vec<_> = entrants.iter().filter_map(|it| Some((it, it.line.as_ref()?))).collect();
    let names: Vec<_> = present.iter().map(|(it, _)| format!("{system}: {}", it.name)).collect();
    let mut all = referee
        .race(&names, |index| {
            let (entrant, line) = present[index];
            let (run, log) = run(Command::new(&line[0]).args(&line[1..]))?;
            (entrant.check)(&log)?;
            _ = std::fs::remove_file(output);
            Ok(run)
        })
        .into_iter();
    entrants.each_ref().map(|it| it.line.as_ref().and_then(|_| all.next()).unwrap_or_default())
}

/// The rows of a list whose names were chosen, without its header. None if there is no such file.
fn rows(arguments: &Arguments, list: &Path) -> Vec<Vec<String>> {
    let Ok(text) = std::fs::read_to_string(list) else {
        eprintln!("Skipping {}: there is no such file.", list.display());
        return Vec::new();
    };
    let is_chosen = |row: &&str| {
        arguments.only.is_empty() || arguments.only.iter().any(|it| row.starts_with(it))
    };
    text.lines()
        .skip(1)
        .filter(is_chosen)
        .map(|row| row.split('\t').map(String::from).collect())
        .collect()
}

/// Checks the header of an `.aut` file against `states/edges`. Another tool may keep more edges.
fn check_aut(path: &Path, size: &str, has_edges: bool) -> Result<()> {
    let mut header = String::new();
    std::io::BufRead::read_line(
        &mut std::io::BufReader::new(std::fs::File::open(path)?),
        &mut header,
    )?;
    let numbers: Vec<_> =
        header.split(|c: char| !c.is_ascii_digit()).filter(|it| !it.is_empty()).collect();
    match (&numbers[..], size.split_once('/')) {
        (&[_, edges, states], Some(size))
            if states == size.0 && (edges == size.1 || !has_edges) =>
        {
            Ok(())
        }
        _ => Err(format!("found `{}`, expected {size}", header.trim()).into()),
    }
}
