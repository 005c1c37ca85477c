//! How the benchmark talks to a worker: one line of JSON each way.

use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use copar_core::Algorithm;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::Result;
use crate::race::check_count;

/// Where a worker gets its system.
#[derive(Serialize, Deserialize)]
pub enum Source {
    Text { path: PathBuf, functor: String },
    Aut(PathBuf),
    Generated { states: usize },
}

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// Answered by a [`Timing`].
    Partition { engine: Engine, threads: usize },
    /// The default partition on one thread, with the run-time functor. Answered by a [`Timing`].
    Dynamic,
    /// The quotient and its reachable part on one thread. Answered by a [`Timing`].
    Quotient,
    /// Answered by the number of states of the minimal system.
    MinimalStates,
    /// Writes the automaton in OpenFst's text format. Answered by `()`.
    WriteAcceptor(PathBuf),
    /// Answered by a [`Footprint`], after which the worker ends.
    Memory { threads: usize },
}

/// An [`Algorithm`] that can be sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Engine {
    Auto,
    Signature,
    Incremental,
}

impl From<Engine> for Algorithm {
    fn from(engine: Engine) -> Self {
        match engine {
            Engine::Auto => Self::Auto,
            Engine::Signature => Self::Signature,
            Engine::Incremental => Self::Incremental,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Timing {
    pub seconds: f64,
    pub classes: usize,
}

/// Resident bytes of a whole process.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Footprint {
    /// The peak while the file is read, names included.
    pub reading: usize,
    /// With the system, which has no names.
    pub system: usize,
    /// The peak while that system is partitioned.
    pub peak: usize,
    pub classes: usize,
}

pub fn send(mut sink: impl Write, message: &impl Serialize) -> Result<()> {
    writeln!(sink, "{}", serde_json::to_string(message)?)?;
    Ok(sink.flush()?)
}

/// A process that holds one system, says how many states that has, and sleeps between requests.
pub struct Worker {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Worker {
    pub fn start(
        source: &Source,
        states: usize,
        environment: Option<(&str, &str)>,
    ) -> Result<Self> {
        let mut child = Command::new(std::env::current_exe()?)
            .args(["--worker", &serde_json::to_string(source)?])
            .envs(environment)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let answers = BufReader::new(child.stdout.take().ok_or("the worker has no output")?);
        let mut worker = Self { child, answers };
        check_count("states", worker.receive()?, states)?;
        Ok(worker)
    }

    pub fn ask<T: DeserializeOwned>(&mut self, request: &Request) -> Result<T> {
        send(self.child.stdin.as_mut().ok_or("the worker has no input")?, request)?;
        self.receive()
    }

    fn receive<T: DeserializeOwned>(&mut self) -> Result<T> {
        let mut line = String::new();
        if self.answers.read_line(&mut line)? == 0 {
            return Err(format!("the worker ended with {}", self.child.wait()?).into());
        }
        Ok(serde_json::from_str(&line)?)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Waiting closes the worker's input, which ends it. Its faults have been reported by now.
        let _ = self.child.wait();
    }
}
