//! From a typed system to the arrays, and back.

use super::branching::{Classified, Variant, classify};
use super::game::Difference;
use crate::explain::{Start, Verdict};
use crate::job::Job;
use crate::transitions::{Layout, misfit};
use crate::{Error, Functor, Partition, Reduction, TransitionSystem};

/// Also gives the numbers of the silent labels.
fn run<F: Functor>(job: &Job<'_, F>, variant: Variant) -> Result<(Classified, Vec<u32>), Error> {
    let (system, silent) = job.inspect(|root| {
        let layout = Layout::of(root).ok_or_else(|| misfit(variant.name(), root))?;
        let silent = job.silent_labels(variant.name(), &layout, true)?;
        Ok::<_, Error>((layout.read(job.system.state_count(), &silent, job.pulse)?, silent))
    })?;
    Ok((classify(system, variant, job.options, job.pulse)?, silent))
}

pub(crate) fn partition<F: Functor>(
    job: &Job<'_, F>,
    variant: Variant,
) -> Result<Partition, Error> {
    let (classified, _) = run(job, variant)?;
    Ok(Partition::coarser(classified.of_states(), &job.system.frame, classified.effort))
}

pub(crate) fn minimize<F: TransitionSystem>(
    job: &Job<'_, F>,
    variant: Variant,
) -> Result<Reduction<F>, Error> {
    let (classified, silent) = run(job, variant)?;
    let Partition { map, firsts, .. } =
        Partition::coarser(classified.of_states(), &job.system.frame, classified.effort);
    job.pulse.during("merging").beat(0, firsts.len())?;
    let minimal = classified.minimal(&map.classes, firsts.len());
    let column = job.silence.rebuild(job.system, &minimal, &silent);
    let system =
        crate::Coalgebra { column, frame: job.system.frame.restrict(&firsts, &map.classes) };
    Ok(Reduction { system, map }.finished(job.options))
}

pub(crate) fn decide<F: Functor>(
    job: &Job<'_, F>,
    start: &Start,
    variant: Variant,
) -> Result<Verdict, Error> {
    let (classified, silent) = run(job, variant)?;
    let goal = start.contrast(&classified.of_states()).map(|goal| goal.renamed(&classified.states));
    let (quotient, is_weak) = (classified.quotient, variant.is_weak);
    Ok(Verdict(goal.map(|goal| Box::new(Difference { quotient, is_weak, silent, goal }) as _)))
}
