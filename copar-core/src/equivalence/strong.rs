//! Behavioural equivalence, as one of the choices.

use super::verbs::Equivalence;
use crate::explain::{Start, Verdict};
use crate::job::Job;
use crate::{Error, Functor, Partition, Reduction};

/// The equivalence of [`partition`](crate::Coalgebra::partition), which fits every functor.
///
/// Choose it by name to give the work a [`Watch`](crate::Watch).
#[derive(Clone, Copy, Debug, Default)]
pub struct Strong;

#[diagnostic::do_not_recommend]
impl<F: Functor> Equivalence<F> for Strong {
    type Minimal = Reduction<F>;

    fn partition(&self, job: &Job<'_, F>) -> Result<Partition, Error> {
        job.system.refine(job.options, job.pulse)
    }

    fn minimize(&self, job: &Job<'_, F>) -> Result<Reduction<F>, Error> {
        let partition = self.partition(job)?;
        job.pulse.during("merging").beat(0, partition.class_count())?;
        Ok(job.system.collapse(partition).finished(job.options))
    }

    fn decide(&self, job: &Job<'_, F>, start: &Start) -> Result<Verdict, Error> {
        Ok(Verdict::strong(start, &self.partition(job)?))
    }
}
