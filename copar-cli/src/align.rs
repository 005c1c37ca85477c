//! Gives two systems one Rust type, if their functors agree, so that they can be compared.

use std::borrow::Cow;

use copar_core::format::aut;
use copar_syntax::{Expr, Monoid, Operator};

use crate::failure::Result;
use crate::format::{Format, OutputFormat};
use crate::model::Model;

/// Whichever does not fit the other is left as it is.
pub fn align(first: Model, second: Model) -> Result<[Model; 2]> {
    let first = approach(first, second.format())?;
    let second = approach(second, first.format())?;
    Ok(match [first, second] {
        models @ ([Model::Plain(_), Model::Probabilistic(_)]
        | [Model::Probabilistic(_), Model::Plain(_)]) => models.map(|model| match model {
            Model::Plain(system) => {
                Model::Probabilistic(aut::System::Plain(system).into_probabilistic())
            }
            model => model,
        }),
        [first, second @ Model::Dynamic(_)] if first.format() == Format::Drn => {
            [Model::Dynamic(first.to_dynamic()?.into_owned()), second]
        }
        [first @ Model::Dynamic(_), second] if second.format() == Format::Drn => {
            [first, Model::Dynamic(second.to_dynamic()?.into_owned())]
        }
        models => models,
    })
}

/// Conversion takes more functors than agree: it would make transition systems of `P(X)`, and
/// decision processes of automata.
fn approach(model: Model, format: Format) -> Result<Model> {
    let functor = match (model.format(), format) {
        (Format::Coalgebra, Format::Aut | Format::Drn) | (Format::Drn, Format::Aut) => {
            copar_syntax::parse(&model.to_dynamic()?.functor())
        }
        _ => return Ok(model),
    };
    let agrees = if format == Format::Aut { is_labelled } else { is_stochastic };
    if functor.is_ok_and(|functor| agrees(&functor))
        && let Ok(Cow::Owned(converted)) = model.fit(OutputFormat::System(format))
        // For Storm's sake a state without a choice gains a loop, which makes it another system.
        && converted.size().edges == model.size().edges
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
