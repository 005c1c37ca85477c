//! Taking turns, and the statistics of the results.

use std::fmt::Display;
use std::hint::black_box;
use std::time::Instant;

use crate::Result;

/// One timed run.
#[derive(Clone, Copy)]
pub struct Run {
    pub seconds: f64,
    /// The peak resident memory, if the run was a process of its own.
    pub peak_bytes: Option<f64>,
}

impl From<f64> for Run {
    fn from(seconds: f64) -> Self {
        Self { seconds, peak_bytes: None }
    }
}

/// The runs of one contender, by round. There are none if it was skipped or has failed.
#[derive(Clone, Default)]
pub struct Series {
    runs: Vec<Run>,
    is_cut_short: bool,
}

impl Series {
    pub fn seconds(&self) -> Option<f64> {
        median(self.runs.iter().map(|run| run.seconds))
    }

    pub fn peak_bytes(&self) -> Option<f64> {
        median(self.runs.iter().filter_map(|run| run.peak_bytes))
    }

    /// The number of runs, if patience ended them early.
    pub fn cut_short_at(&self) -> Option<usize> {
        self.is_cut_short.then_some(self.runs.len())
    }

    /// The median, over the rounds, of this time divided by the other. The shorter series repeats.
    pub fn over(&self, other: &Self) -> Option<f64> {
        let pairs = self.runs.iter().cycle().zip(other.runs.iter().cycle());
        let rounds = self.runs.len().max(other.runs.len());
        median(pairs.take(rounds).map(|(own, other)| own.seconds / other.seconds))
    }
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    let last = values.len().checked_sub(1)?;
    Some(values[last / 2].midpoint(values[last.div_ceil(2)]))
}

/// Runs the races and remembers what went wrong, so that one fault does not cost all the figures.
pub struct Referee {
    rounds: usize,
    patience: f64,
    faults: Vec<String>,
}

impl Referee {
    pub fn new(rounds: usize, patience: f64) -> Self {
        Self { rounds, patience, faults: Vec::new() }
    }

    /// Runs each contender once per round, forwards and backwards in turn. One that fails is out.
    pub fn race(
        &mut self,
        names: &[impl Display],
        mut run: impl FnMut(usize) -> Result<Run>,
    ) -> Vec<Series> {
        let mut all = vec![Series::default(); names.len()];
        let mut order: Vec<_> = (0..names.len()).collect();
        for round in 1..=self.rounds {
            order.retain(|&contender| {
                let (name, series) = (&names[contender], &mut all[contender]);
                let Some(result) = self.accept(name, run(contender)) else {
                    *series = Series::default();
                    return false;
                };
                eprintln!("{name}, run {round}: {:.4} s", result.seconds);
                series.runs.push(result);
                let spent: f64 = series.runs.iter().map(|run| run.seconds).sum();
                series.is_cut_short = spent > self.patience && round < self.rounds;
                !series.is_cut_short
            });
            order.reverse();
        }
        all
    }

    /// The value of a result, or `None` after its error has been noted.
    pub fn accept<T>(&mut self, name: impl Display, result: Result<T>) -> Option<T> {
        let note = |error| {
            eprintln!("{name} FAILED: {error}");
            self.faults.push(format!("{name}: {error}"));
        };
        result.map_err(note).ok()
    }

    pub fn verdict(self) -> Result<()> {
        if self.faults.is_empty() {
            return Ok(());
        }
        Err(format!("these have no figures:\n{}", self.faults.join("\n")).into())
    }
}

/// The result of some work, and the seconds that it took. Dropping the result is not timed.
pub fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

pub fn check_count(what: &str, found: usize, expected: usize) -> Result<()> {
    if found == expected {
        return Ok(());
    }
    Err(format!("found {found} {what}, expected {expected}").into())
}
