//! Programs from file to file, on the systems of a list.

mod cluster;
mod formats;
mod languages;
mod own;
mod silent;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::arguments::{Arguments, Section};
use crate::process::{json_lines, run};
use crate::race::{Referee, Run, Series};

pub fn compare(arguments: &Arguments, referee: &mut Referee) -> Result<()> {
    if let Some(folder) = arguments.files.as_ref().filter(|_| arguments.wants(Section::Files)) {
        own::compare(arguments, folder, referee)?;
    }
    let Some(folder) = &arguments.workloads else { return Ok(()) };
    if arguments.wants(Section::Silent) {
        silent::compare(arguments, folder, referee)?;
    }
    if arguments.wants(Section::Languages) {
        languages::compare(arguments, folder, referee)?;
        silent::compare_traces(arguments, folder, referee)?;
    }
    if arguments.wants(Section::Cluster) {
        cluster::compare(arguments, folder, referee)?;
    }
    if arguments.wants(Section::Formats) {
        formats::compare(arguments, folder, referee)?;
    }
    Ok(())
}

/// A program with its arguments, and the check of what it has printed and written.
struct Entrant<'a> {
    name: &'a str,
    /// `None` if the program was not given.
    line: Option<Vec<OsString>>,
    /// Gives the seconds that count, if the program has reported its own.
    check: &'a dyn Fn(&str) -> Result<Option<f64>>,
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
            let seconds = (entrant.check)(&log)?.unwrap_or(run.seconds);
            _ = std::fs::remove_file(output);
            Ok(Run { seconds, ..run })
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
    text.lines()
        .skip(1)
        .filter(|row| arguments.chooses(row))
        .map(|row| row.split('\t').map(String::from).collect())
        .collect()
}

/// Checks the header of an `.aut` file against `states/edges`. Another tool may keep more edges.
fn check_aut(path: &Path, size: &str, has_edges: bool) -> Result<Option<f64>> {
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
            Ok(None)
        }
        _ => Err(format!("found `{}`, expected {size}", header.trim()).into()),
    }
}

/// The chosen files of a folder that have this extension, each with its name.
fn files(arguments: &Arguments, folder: &Path, extension: &str) -> Vec<(String, PathBuf)> {
    let paths = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let named = paths.filter_map(|path| {
        let name = path.file_name()?.to_str()?.strip_suffix(extension)?.to_owned();
        arguments.chooses(&name).then_some((name, path))
    });
    let mut named: Vec<_> = named.collect();
    named.sort();
    named
}

/// A figure of `--stats-json`.
fn stat(log: &str, key: &str) -> Result<f64> {
    let found = json_lines(log).find_map(|stats| stats[key].as_f64());
    Ok(found.ok_or_else(|| format!("found no `{key}` in: {log}"))?)
}

/// Runs a program outside any race, and gives what it has printed.
fn prepare(program: &Path, flags: &str, paths: &[&Path]) -> Result<String> {
    Ok(run(Command::new(program).args(flags.split_whitespace()).args(paths))?.1)
}

fn check_states(found: f64, expected: f64) -> Result<Option<f64>> {
    crate::race::check_count("states", found as usize, expected as usize).map(|()| None)
}

/// Compares two files without holding them, since a child's peak memory starts at this process's.
fn check_same(found: &Path, expected: &Path) -> Result<Option<f64>> {
    prepare(Path::new("cmp"), "", &[found, expected]).map(|_| None)
}
