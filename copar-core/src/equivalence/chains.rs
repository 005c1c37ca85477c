//! The functors that [`Weak`] takes for Markov chains.

use super::silent::{WEAK, Weak};
use super::verbs::Equivalence;
use crate::column::{AnyColumn, AnyLayer, LayerColumn, ProductColumn, StateColumn};
use crate::error::quote;
use crate::explain::{Start, Verdict};
use crate::format::drn::{Ctmc, Dtmc};
use crate::functors::{Distribution, Layer, Product, Q, R, Unit, Weighted, X};
use crate::job::Job;
use crate::transitions::{Chain, Stateless, Time};
use crate::{
    Coalgebra, Dynamic, Error, ErrorKind, Functor, Merge, Partition, Rational, Reduction, markov,
    silent,
};

fn set_steps<E: Merge<Label = Rational, Shape = Unit>>(
    layer: &mut LayerColumn<E, StateColumn>,
    chain: &Chain,
) {
    (layer.edges, layer.items) = chain.edges();
}

/// `$steps` is the collection in the `$column`, and `$rewarded` tells which states have a reward.
macro_rules! chain {
    ([$($output:ident),*] $functor:ty, |$column:ident| $steps:expr, $rewarded:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($output: Stateless),*> Equivalence<$functor> for Weak {
            type Minimal = Reduction<$functor>;

            #[inline]
            fn partition(&self, job: &Job<'_, $functor>) -> Result<Partition, Error> {
                markov::partition(job, $rewarded(job.system)?)
            }

            #[inline]
            fn minimize(&self, job: &Job<'_, $functor>) -> Result<Self::Minimal, Error> {
                markov::minimize(job, $rewarded(job.system)?, |$column, chain| set_steps($steps, chain))
            }

            #[inline]
            fn decide(&self, job: &Job<'_, $functor>, start: &Start) -> Result<Verdict, Error> {
                markov::decide(job, $rewarded(job.system)?, start)
            }
        }
    };
    (with outputs: $($steps:ty),+) => {$(
        chain!([O] Product<(O, $steps)>, |column| &mut column.0.1, no_rewards);
        chain!([O, P] Product<(O, P, $steps)>, |column| &mut column.0.2, no_rewards);
    )+};
}
chain!(with outputs: Layer<Distribution, X>, Layer<Weighted<Q>, X>, Layer<Weighted<R>, X>);
chain!([] Dtmc, |column| &mut column.0.1.0.1, rewarded_states);
chain!([] Ctmc, |column| &mut column.0.1.0.1, refuse_action_rewards);

fn no_rewards<F: Functor>(_: &Coalgebra<F>) -> Result<Vec<bool>, Error> {
    Ok(Vec::new())
}

#[inline]
fn rewarded_states(chain: &Coalgebra<Dtmc>) -> Result<Vec<bool>, Error> {
    let ProductColumn((states, ProductColumn((choices, _)))) = &chain.column;
    let is_rewarded =
        |state| [states, choices].iter().any(|seen| seen.get(state).rewards().len() > 0);
    Ok((0..chain.state_count()).map(is_rewarded).collect())
}

/// Such a reward is earned by each step, also by those that are ignored.
#[inline]
fn refuse_action_rewards(chain: &Coalgebra<Ctmc>) -> Result<Vec<bool>, Error> {
    let actions = &chain.column.0.1.0.0;
    let mut rewards = (0..chain.state_count()).flat_map(|state| actions.get(state).rewards());
    let Some((model, _)) = rewards.next() else { return Ok(Vec::new()) };
    let message = format!(
        "the reward model {} has rewards on the actions of a CTMC, which `weak` would not keep; \
         ignore the rewards, or choose `strong`",
        quote(model)
    );
    Err(Error::new(ErrorKind::Unsupported, message))
}

impl Equivalence<Dynamic> for Weak {
    type Minimal = Reduction<Dynamic>;

    #[inline]
    fn partition(&self, job: &Job<'_, Dynamic>) -> Result<Partition, Error> {
        match job.inspect(Time::of) {
            Some(_) => markov::partition(job, Vec::new()),
            None => silent::partition(job, WEAK),
        }
    }

    #[inline]
    fn minimize(&self, job: &Job<'_, Dynamic>) -> Result<Self::Minimal, Error> {
        match job.inspect(Time::of) {
            Some(_) => markov::minimize(job, Vec::new(), set_any_steps),
            None => silent::minimize(job, WEAK),
        }
    }

    #[inline]
    fn decide(&self, job: &Job<'_, Dynamic>, start: &Start) -> Result<Verdict, Error> {
        match job.inspect(Time::of) {
            Some(_) => markov::decide(job, Vec::new(), start),
            None => silent::decide(job, start, WEAK),
        }
    }
}

#[inline]
fn set_any_steps(column: &mut AnyColumn, chain: &Chain) {
    fn layer<E: Merge<Label = Rational, Shape = Unit>>(chain: &Chain) -> LayerColumn<E, AnyColumn> {
        let (edges, targets) = chain.edges();
        LayerColumn { edges, items: AnyColumn::State(targets) }
    }
    if let AnyColumn::Product(ProductColumn(parts)) = column {
        let moving = parts.iter_mut().filter(|part| part.mentions_state());
        return moving.for_each(|part| set_any_steps(part, chain));
    }
    *column = AnyColumn::Layer(Box::new(match chain.time {
        Time::Discrete => AnyLayer::Distribution(layer(chain)),
        Time::Continuous => AnyLayer::SumQ(layer(chain)),
    }));
}
