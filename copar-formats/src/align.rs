//! Gives two systems one Rust type, if their functors agree, so that they can be compared.

use std::borrow::Cow;

use copar_core::Error;
use copar_core::format::__kit::{self as kit, Spellings};
use copar_core::format::aut;
use copar_syntax::{Expr, Monoid, Operator};

use crate::entry::Family;
use crate::failure::Result;
use crate::formats::mata::bits::share_variables;
use crate::machine::{Form, Kind, Machine};
use crate::model::Model;
use crate::system::System;

/// Converts either model so that both have the same type of [`System`] and spell labels alike.
///
/// Whichever does not fit the other is left as it is.
///
/// # Errors
///
/// If a converted system passes the limit on its size.
pub fn align(first: Model, second: Model) -> Result<[Model; 2], Error> {
    let [first, second] = accepting([first, second])?;
    let first = approach(first, &second.system)?;
    let second = approach(second, &first.system)?;
    let [first_is_plain, second_is_plain] =
        [&first, &second].map(|model| matches!(model.system, System::Plain(_)));
    let mut models = [first, second];
    share_variables(&mut models)?;
    share_form(&mut models)?;
    if models.iter().all(|model| model.system.is_labelled()) {
        if models.iter().any(|model| model.origin.has_multi_actions) {
            let mut spellings = Spellings::default();
            for model in &mut models {
                model.relabel(&mut |label| spellings.first(label).to_owned())?;
            }
        }
        return Ok(if first_is_plain == second_is_plain {
            models
        } else {
            models.map(probabilistic)
        });
    }
    if models.iter().any(|model| matches!(model.system, System::Dynamic(_))) {
        for model in models.iter_mut().filter(|model| model.system.is_markov()) {
            *model = model.with(model.to_dynamic()?.into_owned());
        }
    }
    Ok(models)
}

/// The formats of automata write a transition system with all states accepting.
fn accepting(mut models: [Model; 2]) -> Result<[Model; 2]> {
    for side in [0, 1] {
        let is_beside_automaton = matches!(models[1 - side].format().0.family, Family::Acceptors);
        let machine =
            is_beside_automaton && !models[side].has_language() && !models[side].system.is_markov();
        let machine = machine
            .then(|| models[side].to_dynamic())
            .transpose()?
            .and_then(|system| Machine::of(&system));
        if let Some(mut machine) = machine.filter(|machine| machine.kind == Kind::Plain) {
            machine.kind = Kind::Acceptor;
            machine.states.iter_mut().for_each(|row| row.output = "1".into());
            models[side].system = machine.system(&Form::of(&[&machine]))?.into();
        }
    }
    Ok(models)
}

/// Gives two machines of one kind one functor, if one is partial or nondeterministic, or has other inputs.
fn share_form(models: &mut [Model; 2]) -> Result {
    let [System::Dynamic(first), System::Dynamic(second)] =
        models.each_ref().map(|model| &model.system)
    else {
        return Ok(());
    };
    if kit::have_one_functor(first, second) {
        return Ok(());
    }
    if let (Some(first), Some(second)) = (Machine::of(first), Machine::of(second))
        && first.kind == second.kind
    {
        let form = Form::of(&[&first, &second]);
        (models[0].system, models[1].system) =
            (first.system(&form)?.into(), second.system(&form)?.into());
    }
    Ok(())
}

fn probabilistic(model: Model) -> Model {
    match model.system {
        System::Plain(system) => {
            Model { system: aut::System::Plain(system).into_probabilistic().into(), ..model }
        }
        _ => model,
    }
}

/// Conversion takes more functors than agree: it would make transition systems of `P(X)`, and
/// decision processes of automata.
fn approach(model: Model, other: &System) -> Result<Model> {
    let to_labelled = other.is_labelled() && !model.system.is_labelled();
    let to_markov = other.is_markov() && matches!(model.system, System::Dynamic(_));
    if !to_labelled && !to_markov {
        return Ok(model);
    }
    let functor = copar_syntax::parse(&model.to_dynamic()?.functor());
    let agrees = if to_labelled { is_labelled } else { is_stochastic };
    if functor.is_ok_and(|functor| agrees(&functor))
        && let Ok(Cow::Owned(converted)) = if to_labelled { model.to_labelled() } else { model.to_markov() }
        // For Storm's sake a state without a choice gains a loop, which makes it another system.
        && converted.edge_count() == model.edge_count()
    {
        return Ok(converted);
    }
    Ok(model)
}

fn is_labelled(functor: &Expr) -> bool {
    matches!(functor, Expr::Apply(Operator::Powerset, step) if matches!(**step, Expr::Product(_)))
}

fn is_stochastic(functor: &Expr) -> bool {
    match functor {
        Expr::Apply(Operator::Distribution | Operator::Weighted(Monoid::Sum(_)), _) => true,
        Expr::Apply(_, inner) | Expr::Power(inner, _) => is_stochastic(inner),
        Expr::Product(factors) => factors.iter().any(is_stochastic),
        _ => false,
    }
}
