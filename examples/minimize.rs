//! Minimizes a sliding-window protocol up to strong bisimilarity, or the `.aut` file that you name.
//!
//! ```text
//! cargo run --release --example minimize [FILE.aut]
//! ```

use std::error::Error;
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use copar_core::format::aut;
use copar_core::{Coalgebra, Label, functor};

functor! {
    /// A labelled transition system: a state has a set of steps, each an action and a next state.
    Lts<A> = "P(A × X)";
}

/// How many messages may be unacknowledged.
const WINDOW: usize = 3;
/// How many frames, and how many acknowledgements, may be under way.
const CAPACITY: usize = 2;
const SEQUENCE_NUMBERS: usize = 8;

/// What the users of the protocol see. A message is one bit.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Action {
    Accept(bool),
    Deliver(bool),
    Internal,
}

/// A state of go-back-N: a sender, a receiver, and two channels that keep order but lose things.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Link {
    unacknowledged: Vec<bool>,
    /// The sequence number of the first of these.
    base: usize,
    /// How many of these were sent since the last timeout.
    sent: usize,
    frames: Vec<(usize, bool)>,
    /// The sequence number that the receiver waits for. An acknowledgement reports it.
    expected: usize,
    acknowledgements: Vec<usize>,
}

impl Link {
    fn steps(&self) -> Vec<(Action, Link)> {
        let mut steps = Vec::new();
        let mut step = |action, change: &dyn Fn(&mut Link)| {
            let mut next = self.clone();
            change(&mut next);
            steps.push((action, next));
        };
        if self.unacknowledged.len() < WINDOW {
            for bit in [false, true] {
                step(Action::Accept(bit), &|link| link.unacknowledged.push(bit));
            }
        }
        if self.sent < self.unacknowledged.len() && self.frames.len() < CAPACITY {
            step(Action::Internal, &Link::send);
        }
        if self.sent > 0 {
            step(Action::Internal, &Link::time_out);
        }
        if let Some(&(number, bit)) = self.frames.first() {
            step(Action::Internal, &Link::drop_frame);
            if number == self.expected {
                step(Action::Deliver(bit), &Link::deliver);
            }
        }
        if self.acknowledgements.len() < CAPACITY {
            step(Action::Internal, &|link| link.acknowledgements.push(link.expected));
        }
        if !self.acknowledgements.is_empty() {
            step(Action::Internal, &Link::drop_acknowledgement);
            step(Action::Internal, &Link::slide_window);
        }
        steps
    }

    fn send(&mut self) {
        let number = (self.base + self.sent) % SEQUENCE_NUMBERS;
        self.frames.push((number, self.unacknowledged[self.sent]));
        self.sent += 1;
    }

    fn time_out(&mut self) {
        self.sent = 0;
    }

    fn drop_frame(&mut self) {
        self.frames.remove(0);
    }

    fn deliver(&mut self) {
        self.drop_frame();
        self.expected = (self.expected + 1) % SEQUENCE_NUMBERS;
    }

    fn drop_acknowledgement(&mut self) {
        self.acknowledgements.remove(0);
    }

    fn slide_window(&mut self) {
        let base = self.acknowledgements.remove(0);
        let received = (base + SEQUENCE_NUMBERS - self.base) % SEQUENCE_NUMBERS;
        self.unacknowledged.drain(..received);
        self.sent = self.sent.saturating_sub(received);
        self.base = base;
    }
}

fn protocol() -> Result<Coalgebra<Lts<Action>>, copar_core::Error> {
    let (system, _links) = Coalgebra::<Lts<Action>>::explore([Link::default()], Link::steps)?;
    Ok(system)
}

fn read(path: &Path) -> Result<Coalgebra<Lts<String>>, copar_core::Error> {
    aut::read(BufReader::new(File::open(path)?))
}

fn report<A: Label>(title: &str, system: &Coalgebra<Lts<A>>) -> String {
    let start = Instant::now();
    let minimal = system.minimize();
    let time = start.elapsed();

    let size = |system: &Coalgebra<Lts<A>>| {
        format!("{} states, {} transitions", system.state_count(), system.edge_count())
    };
    let (before, after) = (size(system), size(minimal.system()));
    format!("{title}\nbefore: {before}\nafter:  {after}\nminimized in {time:.1?}")
}

fn run(arguments: &[PathBuf]) -> Result<String, Box<dyn Error>> {
    match arguments {
        [] => Ok(report(&format!("go-back-N with a window of {WINDOW}"), &protocol()?)),
        [path] => {
            let name = path.display().to_string();
            Ok(report(&name, &read(path).map_err(|error| format!("{name}: {error}"))?))
        }
        _ => Err("expected at most one argument, the path of an .aut file".into()),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    match run(&arguments) {
        Ok(report) => {
            println!("{report}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

#[cfg(test)]
#[path = "../tests/examples/minimize.rs"]
mod tests;
