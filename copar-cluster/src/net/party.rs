//! Who takes part in a job.

use std::net::TcpListener;
use std::time::Duration;

use copar_core::format::__kit as kit;
use copar_core::{Error, ErrorKind};

use crate::Result;

pub(crate) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(20);

/// Each process has a few sockets and threads for each other one.
pub(crate) const MOST_PROCESSES: usize = 256;

/// What all processes must have in common, and what a message calls each thing.
pub(crate) type Job = Vec<(String, String)>;

pub(crate) struct Party {
    pub(crate) hosts: Vec<String>,
    pub(crate) process: usize,
    pub(crate) secret: Vec<u8>,
    pub(crate) timeout: Duration,
    pub(crate) job: Job,
}

pub(crate) fn failure(message: impl Into<String>) -> Error {
    kit::error(ErrorKind::Io, message)
}

impl Party {
    pub(crate) fn new(hosts: Vec<String>, process: usize, secret: Vec<u8>) -> Self {
        // Fingerprints of labels rest on their `Hash`, which may depend on all of these.
        let probe = std::hash::BuildHasher::hash_one(
            &foldhash::fast::FixedState::with_seed(1),
            ("probe", 1_usize),
        );
        let version = format!(
            "{} on {}, build {:04x}",
            env!("CARGO_PKG_VERSION"),
            std::env::consts::ARCH,
            probe as u16
        );
        let job = vec![
            ("version".into(), version),
            ("number of processes".into(), hosts.len().to_string()),
        ];
        Self { hosts, process, secret, timeout: DEFAULT_TIMEOUT, job }
    }

    /// How a message calls a process.
    pub(crate) fn name(&self, process: usize) -> String {
        format!("process {process} ({})", self.hosts.get(process).map_or("unknown", String::as_str))
    }

    pub(crate) fn listen(&self) -> Result<TcpListener> {
        let (process, count) = (self.process, self.hosts.len());
        let refusal = match self.hosts.get(process) {
            None => {
                format!("there is no process {process} among {count} hosts, which count from 0")
            }
            _ if count > MOST_PROCESSES => {
                format!("{count} processes pass the limit of {MOST_PROCESSES}")
            }
            _ if self.secret.is_empty() => "the secret is empty".into(),
            Some(host) => match TcpListener::bind(host) {
                Ok(listener) if !listener.local_addr()?.ip().is_unspecified() => {
                    return Ok(listener);
                }
                Ok(_) => {
                    format!("{} would listen on every address: name its own", self.name(process))
                }
                Err(error) => format!("{} cannot listen: {error}", self.name(process)),
            },
        };
        Err(failure(refusal))
    }

    /// The first thing in which a peer's job differs.
    pub(crate) fn difference(&self, peer: usize, its: &Job) -> Option<String> {
        let ((what, ours), (_, its)) = self.job.iter().zip(its).find(|(ours, its)| ours != its)?;
        let (own, peer) = (self.name(self.process), self.name(peer));
        Some(format!(
            "the processes differ in their {what}: {own} has {ours}, and {peer} has {its}"
        ))
    }
}
