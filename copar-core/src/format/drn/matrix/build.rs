//! From the arrays to a system.

use std::mem::take;

use super::Matrix;
use crate::column::{
    Column, Edges, Ids, LabelColumn, LayerColumn, ProductColumn, Rows, StateColumn,
};
use crate::format::drn::kinds::{Choices, Parts, Type};
use crate::format::drn::spelling::check_model_count;
use crate::format::drn::{Header, Observation, ReadOptions, System};
use crate::format::lines::with_rows;
use crate::functors::Unit;
use crate::system::{Frame, Initial};
use crate::{Error, Merge, Rational, State};

impl Matrix {
    /// The system, with what the options keep. Distributions are settled as those of a DRN file.
    #[inline]
    pub fn build(mut self, options: &ReadOptions) -> Result<(Header, System), Error> {
        check_model_count(self.rewards.len())?;
        self.rewards.retain(|_| !options.ignores_rewards);
        let [states, actions] = self.observations(options);
        let reward_models = self.rewards.drain(..).map(|model| model.name.into()).collect();
        let (header, kind) = (Header { reward_models, is_rational: self.is_rational }, self.kind);
        self.settle(options.common.decimals)?;
        let initial = Initial::of_states(self.initial.iter().copied().map(State));
        let frame = Frame { initial, ..Frame::new(self.states()) };
        Ok((header, self.into_parts(states, actions).assemble_any(kind, frame)?))
    }

    #[inline]
    fn into_parts(
        mut self,
        states: LabelColumn<Observation>,
        mut actions: LabelColumn<Observation>,
    ) -> Parts {
        let mut parts = Parts { states, delays: none(), offsets: vec![0], choices: none() };
        if !self.kind.has_rates() {
            (parts.offsets, parts.choices) = (take(&mut self.choices), self.into_choices(actions));
            return parts;
        }
        if self.kind == Type::Ctmc && self.all_choices() == self.states() {
            return Parts { delays: self.into_choices(actions), ..parts };
        }
        // A state without rates gets an empty choice, which is added at the end.
        let (empty, mut delays, mut choices) = (self.all_choices(), Vec::new(), Vec::new());
        self.branches.push(self.targets.len() as u32);
        actions.ids.push(0);
        for state in 0..self.states() {
            let mut own = self.choices_of(state).map(|choice| choice as u32);
            let has_rates = self.kind == Type::Ctmc || self.exit_rate(state).is_some();
            delays.push(has_rates.then(|| own.next()).flatten().unwrap_or(empty as u32));
            choices.extend(own);
            parts.offsets.push(choices.len() as u32);
        }
        parts.delays = self.clone().into_choices(actions.clone()).select(Rows::List(&delays));
        parts.choices = self.into_choices(actions).select(Rows::List(&choices));
        parts
    }

    /// All choices. The arrays become the column.
    fn into_choices<E: Merge<Shape = Unit, Label = Rational>>(
        self,
        actions: LabelColumn<Observation>,
    ) -> Choices<E> {
        let (Self { branches, targets, weights, numbers, .. }, mut edges) =
            (self, Edges::default());
        let mut label = |number: u32| edges.intern(numbers[number as usize].0.clone());
        edges.labels.ids = Ids::of_firsts(weights, numbers.len(), &mut label);
        let (edges, items) = (with_rows(edges, branches), StateColumn(targets));
        ProductColumn((actions, LayerColumn { edges, items }))
    }
}

fn none<E: Merge>() -> Choices<E> {
    ProductColumn((LabelColumn::default(), LayerColumn::new(StateColumn::default())))
}
