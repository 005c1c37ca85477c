//! Makes a system of a run-time functor into one that a file can hold.

use super::System;
use super::labels::UNLABELLED;
use crate::column::{ByDisplay, LabelColumn, Outline, ProductColumn, StateColumn};
use crate::format::lines::{Memo, Part, Steps, WeightedRows, sets};
use crate::system::Frame;
use crate::{Coalgebra, Dynamic, Error};

const FORMAT: &str = "an `.aut` file";

/// The same system as a plain or a probabilistic one, in linear time.
///
/// The functor must give a state transitions that each have at most one label, and a state or a
/// distribution as their target: `P(A × X)`, `P(N × D(X))`, `P(X)^{a, b}`, `X^{a, b}` and the like.
/// Transitions without a label, as in `P(X)`, get the label `step`.
///
/// # Errors
///
/// If the functor does not fit. The message names the part that has no place.
#[inline] // So that only a program that converts compiles the run-time functor.
pub fn from_dynamic(system: &Coalgebra<Dynamic>) -> Result<System, Error> {
    let expr = system.expr();
    let outline = Outline::of::<ByDisplay>(&system.column, &expr);
    let steps = find_steps(&outline)?;
    let label = match (&steps.keys, &steps.step.observed[..]) {
        (_, []) => None,
        (None, &[label]) if label.is_constant() => Some(label),
        (_, &[.., extra]) => {
            return Err(
                extra.misfit(FORMAT, "a transition has one name or number, and nothing else")
            );
        }
    };
    let (mut labels, mut known, mut offsets) = (LabelColumn::default(), Memo::default(), vec![0]);
    for state in 0..system.state_count() {
        for (key, row) in steps.of(state) {
            let id = label.map_or(key as u32, |label| label.tag(row));
            let text = || match (label, &steps.keys) {
                (Some(label), _) => label.name_at(row),
                (None, Some(keys)) => keys.texts[key].clone(),
                (None, None) => UNLABELLED.to_owned(),
            };
            labels.ids.push(known.get(&[id], || Ok(labels.table.intern(text())))?);
        }
        offsets.push(labels.ids.len() as u32);
    }
    let frame = Frame { expr: None, ..system.frame.clone() };
    if steps.step.weights.is_none() {
        let targets = StateColumn(steps.step.states.to_vec());
        let column = sets(offsets, ProductColumn((labels, targets)));
        return Coalgebra::assemble(column, frame).map(System::Plain);
    }
    let mut targets = WeightedRows::new();
    (0..labels.ids.len())
        .try_for_each(|row| steps.step.copy_target(row, &mut targets).map(drop))?;
    let column = sets(offsets, ProductColumn((labels, targets.finish())));
    Coalgebra::assemble(column, frame).map(System::Probabilistic)
}

fn find_steps(functor: Part<'_>) -> Result<Steps<'_>, Error> {
    let (observed, moving) = functor.factors();
    if let (Some(observed), [_, ..]) = (observed.first(), &moving[..]) {
        return Err(observed.misfit(FORMAT, "it labels transitions, and says nothing of states"));
    }
    Steps::find(functor).ok_or_else(|| {
        let why = "it has labelled transitions to states or distributions, \
                   as in `P(A × X)` and `P(A × D(X))`";
        functor.misfit(FORMAT, why)
    })
}
