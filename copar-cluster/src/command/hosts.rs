//! The party of a process that a user or a scheduler has started.

use std::io::Write;
use std::path::Path;
use std::{env, fs};

use copar_cli::failure::{Context, Failure, Result};

use crate::net::Party;

const SECRET_VARIABLE: &str = "COPAR_CLUSTER_SECRET";
const SECRET_FILE: &str = ".copar-cluster-secret";

/// Blank lines, and what follows a `#`, do not count.
pub(super) fn party(path: &Path, process: usize) -> Result<Party> {
    let text = fs::read_to_string(path).context(path.display())?;
    let lines = text
        .trim_start_matches('\u{feff}')
        .lines()
        .map(|line| line.split('#').next().unwrap_or_default().trim());
    let mut hosts = Vec::<String>::new();
    for (number, host) in (1..).zip(lines).filter(|(_, host)| !host.is_empty()) {
        let has_port = host.rsplit_once(':').is_some_and(|(name, port)| {
            !name.is_empty() && port.parse::<u16>().is_ok_and(|port| port > 0)
        });
        let fault = match has_port && !host.contains(char::is_whitespace) {
            false => "is no HOST:PORT",
            true if hosts.iter().any(|other| other == host) => "is listed twice",
            true => {
                hosts.push(host.into());
                continue;
            }
        };
        return Err(format!("line {number}: {} {fault}", copar_syntax::quote(host)))
            .context(path.display());
    }
    Ok(Party::new(hosts, process, secret()?))
}

pub(super) fn fresh_secret() -> Result<String> {
    let words = (0..4).map(|_| getrandom::u64().map(|word| format!("{word:016x}")));
    words.collect::<Result<_, _>>().context("cannot make a secret")
}

fn secret() -> Result<Vec<u8>> {
    if let Some(secret) = env::var_os(SECRET_VARIABLE) {
        return Ok(secret.into_encoded_bytes());
    }
    let home = env::home_dir()
        .ok_or_else(|| Failure::new(format!("there is no secret: set {SECRET_VARIABLE}")))?;
    let path = home.join(SECRET_FILE);
    let task = format!("{SECRET_VARIABLE} is not set, and {} cannot be used", path.display());
    if !path.exists() {
        // Only its owner can read it, and of several processes the first to finish wins.
        let mut draft = tempfile::NamedTempFile::new_in(home).context(&task)?;
        draft.write_all(fresh_secret()?.as_bytes()).context(&task)?;
        _ = draft.persist_noclobber(&path);
    }
    Ok(fs::read(&path).context(task)?.trim_ascii().to_vec())
}
