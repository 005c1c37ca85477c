//! Where the steps of an automaton lie in its described tree.

use super::flat::{FIRST_LABEL, SILENT, Step, Transitions};
use super::layout::{Layout, Outputs};
use crate::Error;
use crate::column::{Content, Outline};
use crate::encoding::Span;
use crate::encoding::ranges::sealed::Numbered;
use crate::watch::Pulse;

/// `P(A × X)`, `P(X)^A`, `X^A`, `(1 + X)^A` or ranges, with at most one output beside it.
pub(crate) struct Shape<'a> {
    pub(crate) outputs: Outputs<'a>,
    /// `None` unless the steps are sets.
    pub(crate) layout: Option<Layout<'a>>,
}

impl<'a> Shape<'a> {
    #[inline]
    pub(crate) fn of(root: &'a Outline<'a>) -> Option<Self> {
        let (outputs, layout) =
            (Outputs::of(root), Layout::of(root).filter(|it| it.label_count().is_some()));
        let shape = Self { outputs, layout };
        let is_unit = |part: &Outline<'_>| *part.expr == copar_syntax::Expr::Numeral(1);
        let has_steps = match (&shape.outputs.rest.content, shape.outputs.rest.children.first()) {
            _ if shape.layout.is_some() => true,
            (Content::Power(..), Some(item)) => match (&item.content, &item.children[..]) {
                (Content::Sum(_, []), [one, other]) => {
                    is_unit(one) && other.is_state() || one.is_state() && is_unit(other)
                }
                _ => item.is_state(),
            },
            (_, item) => shape.spans().is_some() && item.is_some_and(Outline::is_state),
        };
        (has_steps && shape.outputs.factors.len() <= 1).then_some(shape)
    }

    /// What the labels stand for, if they are ranges.
    #[inline]
    pub(crate) fn spans(&self) -> Option<&'a [Span]> {
        self.outputs.rest.layer()?.spans
    }

    /// The text of a label, or of a letter in a range.
    #[inline]
    pub(crate) fn name(&self, number: u32) -> String {
        match self.layout.as_ref().and_then(Layout::label_place) {
            Some(place) => place.name(number as usize),
            None if self.spans().is_some() => char::of_number(number).iter().collect(),
            None => self.outputs.rest.name(number as usize),
        }
    }

    /// Whether states have no output, or just a flag.
    #[inline]
    pub(crate) fn has_traces(&self) -> bool {
        self.outputs.factors.iter().all(|output| output.is_flag())
    }

    /// The arrays. ε and the labels with the numbers in `silent` are [`SILENT`].
    #[inline]
    pub(crate) fn read(
        &self,
        states: usize,
        silent: &[u32],
        pulse: Pulse<'_>,
    ) -> Result<Transitions, Error> {
        if let Some(layout) = &self.layout {
            return layout.read(states, silent, pulse);
        }
        let (steps, mut pulse) = (self.outputs.rest, pulse.during("preparing"));
        let (item, mut flat) = (steps.child(0), Transitions::new(FIRST_LABEL as usize));
        for (state, output) in self.outputs.firsts(states).into_iter().enumerate() {
            for index in steps.indices(state) {
                let row = steps.part(state, index);
                let number = steps.layer().map_or(index as u32, |layer| layer.labels.ids.get(row));
                let is_silent =
                    self.spans().is_some_and(|spans| spans[number as usize].0.is_none());
                let label = if is_silent { SILENT } else { FIRST_LABEL + number };
                flat.labels = flat.labels.max(label as usize + 1);
                item.for_each_state(row, &mut |target| {
                    flat.steps.items.push(Step { label, target })
                });
            }
            flat.close_state(output);
            pulse.beat(steps.indices(state).len(), 0)?;
        }
        Ok(flat)
    }
}
