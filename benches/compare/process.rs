//! Running other programs, and reading what they print.

use std::io::{Read, Seek};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::str::FromStr;
use std::time::Instant;

use serde_json::Value;
use wait4::Wait4;

use crate::Result;
use crate::arguments::Arguments;
use crate::race::Run;

/// Runs a program to its end. Gives its wall-clock time and peak memory, and both of its outputs.
pub fn run(command: &mut Command) -> Result<(Run, String)> {
    let mut log = tempfile::tempfile()?;
    command.stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log.try_clone()?);
    let start = Instant::now();
    let child = command.spawn().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    let end = child.wait4()?;
    let seconds = start.elapsed().as_secs_f64();

    let mut output = Vec::new();
    log.rewind()?;
    log.read_to_end(&mut output)?;
    let output = String::from_utf8_lossy(&output).into_owned();
    if !end.status.success() {
        return Err(format!("{command:?} ended with {}: {}", end.status, output.trim()).into());
    }
    Ok((Run { seconds, peak_bytes: Some(end.rusage.maxrss as f64) }, output))
}

/// The first word after `key`, on the first line that starts with it.
pub fn field<T: FromStr>(text: &str, key: &str) -> Result<T> {
    let rest = text.lines().find_map(|line| line.strip_prefix(key));
    let value = rest.and_then(|rest| rest.split_whitespace().next()?.parse().ok());
    value.ok_or_else(|| format!("found no number after `{key}` in: {}", text.trim()).into())
}

pub fn json_lines(text: &str) -> impl Iterator<Item = Value> {
    text.lines().filter_map(|line| serde_json::from_str(line).ok())
}

/// The one that was given. Otherwise it is built, so that the one measured is never older than the library.
pub fn copar_command(arguments: &Arguments) -> Result<PathBuf> {
    command_of("copar-cli", arguments.copar.as_deref())
}

pub fn command_of(package: &str, given: Option<&std::path::Path>) -> Result<PathBuf> {
    if let Some(path) = given {
        return Ok(std::path::absolute(path)?);
    }
    let build = Command::new(env!("CARGO"))
        .args(["build", "--release", "-p", package, "--message-format=json-render-diagnostics"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .stderr(Stdio::inherit())
        .output()?;
    let messages = String::from_utf8(build.stdout)?;
    let built =
        json_lines(&messages).find_map(|line| line["executable"].as_str().map(PathBuf::from));
    Ok(built.ok_or_else(|| format!("{package} did not build"))?)
}
