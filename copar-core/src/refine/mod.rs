//! Refinement: behavioural equivalence, by two engines that know no particular functor.

mod check;
mod class_map;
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

use self::plain::Outcome;
use self::shortcuts::Head;
use self::signature::SignatureEngine;
use crate::column::{Column, Fingerprint, Outline, Rows, Scratch, Silent};
use crate::watch::Pulse;
use crate::{Coalgebra, Error, Functor, parallel};

/// How often a failed exact check is mended before the incremental engine takes over.
const MOST_REPAIRS: usize = 3;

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
        let coarse =
            Head::Plain(Partition::new(classes, self.frame.identity, Effort::default()), false);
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
        head: Head,
        options: &Options,
        pulse: Pulse<'_>,
    ) -> Result<(Partition, bool), Error> {
        let mut may_sweep = matches!(head, Head::Plain(_, true));
        let (mut partition, mut index, mut needs_rounds) = match head {
            Head::Settled(partition) => (partition, None, false),
            Head::Swept(partition, index, dirty) => (partition, Some((index, dirty)), true),
            Head::Plain(partition, _) => (partition, None, true),
        };
        let (states, cells) = (self.frame.states, self.cells());
        let (mut effort, handicap) = (partition.effort, options.handicap.unwrap_or_default());
        let budget = options.budget(states, cells).saturating_add(effort.visits);
        loop {
            if std::mem::replace(&mut needs_rounds, true) {
                let mut engine = SignatureEngine::new(partition, cells, handicap, index.take());
                engine.stops_if_crawling = std::mem::take(&mut may_sweep);
                engine.run(&self.column, budget.saturating_sub(effort.visits), pulse)?;
                effort.visits += engine.visits();
                let (is_finished, is_crawling) = (engine.is_finished(), engine.is_crawling());
                partition = Partition::new(engine.into_classes(), self.frame.identity, effort);
                if is_crawling {
                    return self.refine_by_signatures(
                        self.sweep_late(partition, pulse)?,
                        options,
                        pulse,
                    );
                } else if !is_finished {
                    return Ok((partition, false));
                }
            }
            let unstable = check::unstable(self.subject(), &partition, pulse)?;
            if unstable.is_empty() || effort.repairs == MOST_REPAIRS {
                return Ok((partition, unstable.is_empty()));
            }
            effort.repairs += 1;
            let classes = repair::split(&self.column, partition, &unstable);
            partition = Partition::new(classes, self.frame.identity, effort);
        }
    }

    pub(crate) fn subject(&self) -> Subject<'_> {
        Subject { values: &self.column, states: self.frame.states, cells: self.cells() }
    }

    /// Whether the states of each class have equal values up to the partition.
    pub(crate) fn is_stable(&self, partition: &Partition) -> bool {
        Pulse::unwatched(|pulse| check::unstable(self.subject(), partition, pulse)).is_empty()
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
