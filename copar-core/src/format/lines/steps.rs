//! Finds transitions in a run-time functor: something observed, and a target.

use copar_syntax::{Monoid, Number, Operator};

use super::{Keys, Part, WeightedRows};
use crate::column::LayerOutline;
use crate::functors::Unit;
use crate::weight::Decimals;
use crate::{Error, Merge, Rational};

/// One transition per row: `X`, `D(X)` or `R^X`, times any factors without `X`.
pub(crate) struct Step<'a> {
    pub(crate) observed: Vec<Part<'a>>,
    /// The targets of all rows.
    pub(crate) states: &'a [u32],
    pub(crate) weights: Option<Weights<'a>>,
}

pub(crate) struct Weights<'a> {
    layer: &'a LayerOutline<'a>,
    texts: Vec<String>,
    are_rates: bool,
}

/// Any number of transitions per row: one step or a set of them, perhaps for each of some keys.
pub(crate) struct Steps<'a> {
    pub(crate) keys: Option<Keys>,
    set: Option<&'a LayerOutline<'a>>,
    pub(crate) step: Step<'a>,
}

impl<'a> Step<'a> {
    pub(crate) fn find(part: Part<'a>) -> Option<Self> {
        let (observed, moving) = part.factors();
        let [target] = moving[..] else { return None };
        if let Some(states) = target.states() {
            return Some(Self { observed, states, weights: None });
        }
        let layer = target.layer()?;
        let are_rates = match &layer.operator {
            Operator::Distribution => false,
            Operator::Bag => true,
            Operator::Weighted(Monoid::Sum(number)) if *number != Number::C => true,
            _ => return None,
        };
        let states = target.child(0).states()?;
        let texts = layer.labels.texts().collect();
        Some(Self { observed, states, weights: Some(Weights { layer, texts, are_rates }) })
    }

    pub(crate) fn has_rates(&self) -> bool {
        self.weights.as_ref().is_some_and(|weights| weights.are_rates)
    }

    /// Adds the target of a row, in which a lone state has the weight 1. Tells whether it is empty.
    pub(crate) fn copy_target<E: Merge<Shape = Unit, Label = Rational>>(
        &self,
        row: usize,
        into: &mut WeightedRows<E>,
    ) -> Result<bool, Error> {
        let Some(Weights { layer, texts, .. }) = &self.weights else {
            return into.push_certain(self.states[row]).map(|()| false);
        };
        for edge in layer.offsets.of(row) {
            into.push_target(self.states[edge]);
            into.push_weight(&texts[layer.labels.ids.get(edge) as usize], Decimals::LITERAL)?;
        }
        into.close().map(|()| layer.offsets.of(row).is_empty())
    }
}

impl<'a> Steps<'a> {
    /// Steps whose targets are states or distributions.
    pub(crate) fn find(part: Part<'a>) -> Option<Self> {
        let (keys, part) = part.power().map_or((None, part), |(keys, base)| (Some(keys), base));
        let set = part.layer().filter(|_| part.is_set());
        let part = set.map_or(part, |_| part.child(0));
        Step::find(part).filter(|step| !step.has_rates()).map(|step| Self { keys, set, step })
    }

    /// The transitions of a state: for each, the place of its key and its row in `step`.
    pub(crate) fn of(&self, state: usize) -> impl Iterator<Item = (usize, usize)> {
        let arity = self.keys.as_ref().map_or(1, |keys| keys.texts.len());
        (0..arity).flat_map(move |key| {
            let row = state * arity + key;
            self.set.map_or(row..row + 1, |set| set.offsets.of(row)).map(move |row| (key, row))
        })
    }
}
