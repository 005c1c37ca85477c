//! Refinement: behavioural equivalence, by two engines that know no particular functor.

mod check;
mod class_map;
mod confirm;
mod history;
mod incremental;
mod options;
mod partition;
mod peel;
mod plain;
mod predecessors;
mod repair;
mod shortcuts;
mod signature;
mod sweep;
mod values;

pub(crate) use check::mismatches;
pub(crate) use class_map::ClassMap;
pub(crate) use history::History;
pub use options::{Algorithm, Options};
pub(crate) use partition::Effort;
pub use partition::Partition;
pub(crate) use predecessors::Predecessors;
pub(crate) use values::{Hasher, Subject};

use self::confirm::Checked;
use self::plain::Outcome;
use self::signature::SignatureEngine;
use crate::bitset::BitSet;
use crate::column::{Column, Fingerprint, Outline, Rows, Scratch, Silent};
use crate::watch::Pulse;
use crate::{Coalgebra, Error, Functor, parallel};

/// How often a failed exact check is mended before the incremental engine takes over.
const MOST_REPAIRS: usize = 3;

/// What is next for a partition that separates no equivalent states.
enum Step {
    Rounds(Partition, Start),
    /// It is the result, unless fingerprints have collided. Only the suspects, if any, can fail.
    Check(Partition, Option<BitSet>),
    /// It is nearly stable, so the check is to find what is left for the rounds.
    Confirm(Partition, Predecessors),
}

/// The states that the first round looks at.
enum Start {
    /// With whether a sweep may take over, should the rounds crawl.
    All { may_sweep: bool },
    /// With the check that has found them, if one has.
    Dirty(Predecessors, Vec<u32>, Option<Checked>),
}

impl Step {
    fn rounds(partition: Partition) -> Self {
        Self::Rounds(partition, Start::All { may_sweep: false })
    }
}

impl<F: Functor> Coalgebra<F> {
    /// The classes of behaviourally equivalent states.
    ///
    /// For n states and m edges it takes O((m + n) log n) time and linear memory. A monoid without
    /// subtraction, such as max, adds a log factor. A large system runs on the current rayon pool.
    ///
    /// ```
    /// use copar_core::{Coalgebra, functor};
    ///
    /// let system: Coalgebra<functor!(P(X))> = "P(X)\n a: {b}\n b: {a, b}\n c: {}".parse()?;
    /// let partition = system.partition();
    /// assert_eq!(partition.class_count(), 2);
    /// assert_eq!(partition.members(0), [system.state("a").unwrap(), system.state("b").unwrap()]);
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    pub fn partition(&self) -> Partition {
        self.partition_with(&Options::new())
    }

    /// [`partition`](Self::partition), by the engine that the options choose.
    pub fn partition_with(&self, options: &Options) -> Partition {
        Pulse::unwatched(|pulse| self.refine(options, pulse))
    }

    pub(crate) fn refine(&self, options: &Options, pulse: Pulse<'_>) -> Result<Partition, Error> {
        let Outcome { classes, firsts, is_stable, visits } = match options {
            Options { algorithm: Algorithm::Auto, handicap: None, .. } => {
                plain::refine(&self.column, self.frame.states)
            }
            _ => Outcome::start(self.frame.states),
        };
        let effort = Effort { visits, ..Effort::default() };
        let mut coarse = Partition::numbered(classes, firsts, self.frame.identity, effort);
        let (mut is_final, pulse) = (is_stable, pulse.during("refining"));
        if !is_final && options.algorithm != Algorithm::Incremental {
            (coarse, is_final) = parallel::enter(parallel::threads_for(self.cells()), || {
                self.refine_by_signatures(self.head_start(coarse, options, pulse)?, options, pulse)
            })?;
        }
        if is_final { Ok(coarse) } else { self.refine_incrementally(&coarse, pulse) }
    }

    /// The coarsest stable partition within some classes, whose numbers are below that of the states.
    pub(crate) fn refine_within(
        &self,
        classes: Vec<u32>,
        pulse: Pulse<'_>,
    ) -> Result<Partition, Error> {
        let coarse = Step::rounds(Partition::new(classes, self.frame.identity, Effort::default()));
        let (partition, is_final) = self.refine_by_signatures(coarse, &Options::new(), pulse)?;
        if is_final { Ok(partition) } else { self.refine_incrementally(&partition, pulse) }
    }

    fn refine_incrementally(
        &self,
        coarse: &Partition,
        pulse: Pulse<'_>,
    ) -> Result<Partition, Error> {
        let expr = self.expr();
        let root = Outline::of::<Silent>(&self.column, &expr);
        let (classes, visits) = incremental::refine(&root, &coarse.map.classes, pulse)?;
        let visits = coarse.effort.visits + visits;
        let effort = Effort { visits, used_incremental: true, ..coarse.effort };
        Ok(Partition::new(classes, self.frame.identity, effort))
    }

    /// A partition that separates no equivalent states, and whether it passed the exact check.
    fn refine_by_signatures(
        &self,
        mut step: Step,
        options: &Options,
        pulse: Pulse<'_>,
    ) -> Result<(Partition, bool), Error> {
        let (subject, identity) = (self.subject(), self.frame.identity);
        let mut budget = options.budget(subject.states, subject.cells);
        loop {
            step = match step {
                Step::Rounds(coarse, start) => {
                    let (mut effort, handicap) =
                        (coarse.effort, options.handicap.unwrap_or_default());
                    let (index, checked, may_sweep) = match start {
                        Start::All { may_sweep } => (None, None, may_sweep),
                        Start::Dirty(index, dirty, checked) => {
                            (Some((index, dirty)), checked, false)
                        }
                    };
                    let mut engine = SignatureEngine::new(coarse, subject, handicap, index);
                    engine.stops_if_crawling = may_sweep;
                    engine.run(&self.column, budget, pulse)?;
                    effort.visits += engine.visits();
                    budget = budget.saturating_sub(engine.visits());
                    let (is_finished, is_crawling) = (engine.is_finished(), engine.is_crawling());
                    let (classes, index) = engine.into_parts();
                    let finer = Partition::new(classes, identity, effort);
                    if is_crawling {
                        self.sweep_late(finer, pulse)?
                    } else if is_finished {
                        let suspects = checked
                            .zip(index)
                            .map(|(checked, index)| checked.suspects(&finer, &index));
                        Step::Check(finer, suspects)
                    } else {
                        return Ok((finer, false));
                    }
                }
                Step::Confirm(partition, index) => {
                    let unstable = check::unstable(subject, &partition, None, pulse)?;
                    if unstable.is_empty() {
                        return Ok((partition, true));
                    }
                    let checked = Checked::new(&partition, &unstable);
                    Step::Rounds(
                        partition,
                        Start::Dirty(index, checked.unstable.clone(), Some(checked)),
                    )
                }
                Step::Check(partition, suspects) => {
                    let unstable = check::unstable(subject, &partition, suspects.as_ref(), pulse)?;
                    if unstable.is_empty() || partition.effort.repairs == MOST_REPAIRS {
                        return Ok((partition, unstable.is_empty()));
                    }
                    let effort =
                        Effort { repairs: partition.effort.repairs + 1, ..partition.effort };
                    let classes = repair::split(&self.column, partition, &unstable);
                    Step::rounds(Partition::new(classes, identity, effort))
                }
            };
        }
    }

    pub(crate) fn subject(&self) -> Subject<'_> {
        Subject::new(&self.column, self.frame.states, self.cells())
    }

    /// Whether the states of each class have equal values up to the partition.
    pub(crate) fn is_stable(&self, partition: &Partition) -> bool {
        Pulse::unwatched(|pulse| check::unstable(self.subject(), partition, None, pulse)).is_empty()
    }

    /// For copar's own tests, and no promise: the fingerprint of one state's value, up to `classes`.
    #[doc(hidden)]
    pub fn __fingerprint(&self, state: usize, classes: &[u32], seed: u64) -> u64 {
        let (mut scratch, mut fingerprint) = (Scratch::default(), [0]);
        let mut pass = Fingerprint::new(classes, seed, &mut scratch);
        self.column.evaluate(Rows::span(state..state + 1), &mut pass, &mut fingerprint);
        fingerprint[0]
    }
}
