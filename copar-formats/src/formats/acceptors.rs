//! What the formats of automata share.

use copar_core::format::__kit::Acceptor;

use crate::failure::{Result, unsupported};
use crate::model::Model;
use crate::system::System;

/// The label of a step that reads nothing.
pub(crate) const EPSILON: &str = "ε";

/// The automaton of a model, in which every state of a transition system accepts.
pub(crate) fn acceptor(model: &Model, format: &str, takes_weights: bool) -> Result<Acceptor> {
    let acceptor = match &model.system {
        System::Dynamic(system) => Acceptor::of(system),
        System::Plain(system) => Acceptor::of(system),
        _ => None,
    };
    let acceptor =
        acceptor.filter(|it| takes_weights || it.weights.is_empty()).ok_or_else(|| {
            let kind = model.system.describe();
            unsupported(format!(
                "{format} cannot hold {kind}, only automata such as `2 × P(A × X)`"
            ))
        })?;
    if acceptor.initial.is_empty() {
        return Err(unsupported(format!(
            "{format} needs an initial state: choose one with --initial"
        )));
    }
    Ok(acceptor)
}

/// Each label as `spell` makes it. Those that no step has are empty.
pub(crate) fn spelled<T: Default>(
    acceptor: &Acceptor,
    spell: impl Fn(&str) -> Result<T>,
) -> Result<Vec<T>> {
    acceptor
        .labels
        .iter()
        .map(|label| label.as_deref().map_or_else(|| Ok(T::default()), &spell))
        .collect()
}
