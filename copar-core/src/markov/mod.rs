//! Weak bisimilarity of Markov chains, after Baier, Katoen, Hermanns and Wolf (Information and
//! Computation 200, 2005). Like `silent`, it is compiled only where it is used.

mod discrete;
mod game;
mod generator;

use self::game::Difference;
use crate::column::{Column, Rows};
use crate::explain::{Start, Verdict};
use crate::job::Job;
use crate::refine::Effort;
use crate::transitions::{Chain, Time, misfit};
use crate::{Coalgebra, Error, Functor, Partition, Rational, Reduction};

/// `rewarded` tells for each state of a DTMC whether its steps count. It is empty if none do.
fn run<F: Functor>(job: &Job<'_, F>, rewarded: &[bool]) -> Result<(Chain, Partition), Error> {
    let states = job.system.state_count();
    let chain =
        job.inspect(|root| Chain::read(root, states).ok_or_else(|| misfit("weak", root)))?;
    let classes = match chain.time {
        Time::Discrete => discrete::refine(&chain, rewarded, job.pulse)?.classes,
        Time::Continuous => generator::system(&chain).refine(job.options, job.pulse)?.map.classes,
    };
    Ok((chain, Partition::coarser(classes, &job.system.frame, Effort::default())))
}

pub(crate) fn partition<F: Functor>(
    job: &Job<'_, F>,
    rewarded: Vec<bool>,
) -> Result<Partition, Error> {
    Ok(run(job, &rewarded)?.1)
}

/// `set_steps` replaces the collection in a column.
pub(crate) fn minimize<F: Functor>(
    job: &Job<'_, F>,
    rewarded: Vec<bool>,
    set_steps: fn(&mut F::Column, &Chain),
) -> Result<Reduction<F>, Error> {
    let (chain, partition) = run(job, &rewarded)?;
    job.pulse.during("merging").beat(0, partition.class_count())?;
    let mut column = job.system.column.select(Rows::of(&partition.firsts));
    set_steps(&mut column, &quotient(&chain, &rewarded, &partition, false));
    let Partition { map, firsts, .. } = partition;
    let system = Coalgebra { column, frame: job.system.frame.restrict(&firsts, &map.classes) };
    Ok(Reduction { system, map }.finished(job.options))
}

pub(crate) fn decide<F: Functor>(
    job: &Job<'_, F>,
    rewarded: Vec<bool>,
    start: &Start,
) -> Result<Verdict, Error> {
    let (chain, partition) = run(job, &rewarded)?;
    let classes = &partition.map.classes;
    Ok(Verdict(start.contrast(classes).map(|goal| {
        let (chain, goal) = (quotient(&chain, &rewarded, &partition, true), goal.renamed(classes));
        let rewarded = partition.firsts.iter().filter_map(|&first| rewarded.get(first as usize));
        Box::new(Difference { chain, rewarded: rewarded.copied().collect(), goal }) as _
    })))
}

/// A class that cannot be left gets a loop, which model checkers ask for. A generator has none.
#[inline]
fn quotient(chain: &Chain, rewarded: &[bool], partition: &Partition, as_generator: bool) -> Chain {
    let class_of = |state: u32| partition.map.classes[state as usize];
    let is_generator = as_generator && chain.time == Time::Continuous;
    let mut rows = vec![Vec::new(); partition.class_count()];
    for state in 0..chain.system.states() as u32 {
        let class = class_of(state);
        if rows[class as usize].is_empty() {
            rows[class as usize] = match chain.time {
                _ if is_generator || rewarded.get(state as usize) == Some(&true) => {
                    chain.flows(state, class_of, None)
                }
                Time::Discrete => chain.exits(state, class_of),
                Time::Continuous => chain.flows(state, class_of, Some(class)),
            };
        }
    }
    let mut quotient = Chain::new(chain.time);
    for ((class, row), &first) in (0..).zip(rows).zip(&partition.firsts) {
        if row.is_empty() && !is_generator {
            quotient.push_step(class, Rational::ONE);
        }
        row.into_iter().for_each(|(target, weight)| quotient.push_step(target, weight));
        quotient.system.close_state(chain.system.outputs[first as usize]);
    }
    quotient
}
