//! Refinement: behavioural equivalence, by two engines that know no particular functor.

mod check;
mod class_map;
mod history;
mod incremental;
mod options;
mod partition;
mod plain;
mod signature;

pub(crate) use class_map::ClassMap;
pub(crate) use history::History;
pub use options::{Algorithm, Options};
pub use partition::Partition;

use self::partition::Effort;
use self::plain::Progress;
use self::signature::SignatureEngine;
use crate::column::{Column, Fingerprint, Outline, Rows, Scratch, Silent};
use crate::{Coalgebra, Functor, parallel};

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
        let Progress { classes, firsts, is_stable, visits } = match options {
            Options { algorithm: Algorithm::Auto, handicap: None, .. } => {
                plain::refine(&self.column, self.frame.states)
            }
            _ => Progress::start(self.frame.states),
        };
        let effort = Effort { visits, used_incremental: false };
        let mut coarse = Partition::numbered(classes, firsts, self.frame.identity, effort);
        let mut is_final = is_stable;
        if !is_final && options.algorithm != Algorithm::Incremental {
            (coarse, is_final) = self.refine_by_signatures(coarse, options);
        }
        if is_final {
            return coarse;
        }
        let expr = self.expr();
        let (classes, visits) =
            incremental::refine(&Outline::of::<Silent>(&self.column, &expr), &coarse.map.classes);
        let effort = Effort { visits: coarse.effort.visits + visits, used_incremental: true };
        Partition::new(classes, self.frame.identity, effort)
    }

    /// A partition that separates no equivalent states, and whether it passed the exact check.
    fn refine_by_signatures(&self, coarse: Partition, options: &Options) -> (Partition, bool) {
        let (states, cells) = (self.frame.states, self.cells());
        let budget = match options.algorithm {
            Algorithm::Auto => 2 * cells * (states.ilog2() as usize + 1),
            _ => usize::MAX,
        };
        let mut effort = coarse.effort;
        let mut engine = SignatureEngine::new(coarse, cells, options.handicap.unwrap_or_default());
        parallel::enter(parallel::threads_for(cells), &mut || engine.run(&self.column, budget));
        effort.visits += engine.visits();
        let is_finished = engine.is_finished();
        let partition = Partition::new(engine.into_classes(), self.frame.identity, effort);
        let is_final = is_finished && check::is_stable(&self.column, &partition, cells);
        (partition, is_final)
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
