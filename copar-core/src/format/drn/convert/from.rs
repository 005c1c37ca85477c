//! Finds a model of one of the four kinds in a system of a run-time functor.

use copar_syntax::{Expr, Monoid, Number, Operator};

use super::FORMAT;
use super::readings::{Readings, names};
use crate::column::{ByDisplay, Outline, ProductColumn};
use crate::format::drn::kinds::{Parts, Type};
use crate::format::drn::{Header, Observation, System};
use crate::format::lines::{Part, Step, Steps, WeightedRows};
use crate::system::Frame;
use crate::table::Table;
use crate::{Coalgebra, Dynamic, Error};

/// The label that Storm and PRISM give a state to which they had to add a loop.
const DEADLOCK: &str = "deadlock";

/// The same system as a model that a file can hold, in linear time.
///
/// | The factors with `X` | Kind |
/// |---|---|
/// | `D(X)`, `X` | DTMC |
/// | `R^X`, `Q^X`, `Z^X`, `N^X`, `B(X)` | CTMC |
/// | `P(D(X))`, `P(A × D(X))`, `P(A × X)`, `D(X)^{a, b}` and the like | MDP |
/// | one of a CTMC, then one of an MDP | Markov automaton |
///
/// The other factors are observed: `R^{time, cost}` as rewards, and `A`, `{a, b}`, `P(A)` and
/// `2^{a, b}` as labels or action names. The number 3 becomes the label `value_3`. If several
/// factors give labels, these start with `factor0_`, `factor1_` and so on.
///
/// Storm wants a choice in every state, so a state without any gets a loop and the label `deadlock`.
///
/// # Errors
///
/// If the functor does not fit. The message names the part that has no place.
#[inline] // So that only a program that converts compiles the run-time functor.
pub fn from_dynamic(system: &Coalgebra<Dynamic>) -> Result<(Header, System), Error> {
    let expr = system.expr();
    let functor = Outline::of::<ByDisplay>(&system.column, &expr);
    let (observed, moving) = functor.factors();
    let (kind, delay, steps) = classify(&moving).ok_or_else(|| {
        let why = "it has DTMCs (`D(X)`), CTMCs (`R^X`), MDPs (`P(A × D(X))`) and Markov automata \
                   (`R^X × P(A × D(X))`), each with labels and rewards as further factors";
        functor.misfit(FORMAT, why)
    })?;
    let mut models = Table::default();
    let keys = steps.as_ref().and_then(|steps| steps.keys.as_ref()).map(names);
    let mut states = Readings::new(&observed, false, &mut models)?;
    let mut delay_actions = Readings::new(observed_in(delay.as_ref()), false, &mut models)?;
    let choice_factors = observed_in(steps.as_ref().map(|steps| &steps.step));
    let mut actions = Readings::new(choice_factors, keys.is_some(), &mut models)?;
    let mut rates = WeightedRows::new();
    let mut distributions = WeightedRows::new();
    let mut offsets = vec![0];
    for state in 0..system.state_count() {
        let mut is_stuck = kind != Type::Ctmc;
        if let Some(delay) = &delay {
            delay_actions.push(state, None)?;
            is_stuck &= delay.copy_target(state, &mut rates)?;
        }
        if let Some(steps) = &steps {
            for (key, row) in steps.of(state) {
                actions.push(row, keys.as_ref().map(|keys| (key, &*keys[key])))?;
                is_stuck &= steps.step.copy_target(row, &mut distributions)?;
            }
        }
        if is_stuck {
            actions.column.push(Observation::default());
            distributions.push_certain(state as u32)?;
        }
        states.push(state, is_stuck.then_some((0, DEADLOCK)))?;
        offsets.push(actions.column.ids.len() as u32);
    }
    let parts = Parts {
        states: states.column,
        delays: ProductColumn((delay_actions.column, rates.finish())),
        offsets,
        choices: ProductColumn((actions.column, distributions.finish())),
    };
    let header = Header { reward_models: models.into_vec(), is_rational: mentions_q(&expr) };
    let Frame { states, names, initial, .. } = system.frame.clone();
    Ok((header, parts.assemble_any(kind, Frame { names, initial, ..Frame::new(states) })?))
}

fn classify<'a>(moving: &[Part<'a>]) -> Option<(Type, Option<Step<'a>>, Option<Steps<'a>>)> {
    let (&first, rest) = moving.split_first()?;
    Some(match (Step::find(first), rest) {
        (Some(delay), []) if delay.has_rates() => (Type::Ctmc, Some(delay), None),
        (Some(delay), &[choices]) if delay.has_rates() => {
            (Type::MarkovAutomaton, Some(delay), Some(Steps::find(choices)?))
        }
        (Some(_), []) => (Type::Dtmc, None, Steps::find(first)),
        (None, []) => (Type::Mdp, None, Some(Steps::find(first)?)),
        _ => return None,
    })
}

fn observed_in<'a, 'p>(step: Option<&'a Step<'p>>) -> &'a [Part<'p>] {
    step.map_or(&[], |step| &step.observed)
}

fn mentions_q(expr: &Expr) -> bool {
    match expr {
        Expr::Number(Number::Q) | Expr::Apply(Operator::Weighted(Monoid::Sum(Number::Q)), _) => {
            true
        }
        Expr::Product(factors) => factors.iter().any(mentions_q),
        Expr::Power(inner, _) | Expr::Apply(_, inner) => mentions_q(inner),
        _ => false,
    }
}
