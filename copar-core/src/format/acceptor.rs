//! An automaton with texts for labels, as its file formats have it.

#![expect(missing_docs, reason = "it is public only through the hidden kit")]

use std::sync::Arc;

use copar_syntax::Expr;

use super::lines::{Sources, product, set_of, texts};
use crate::column::{
    AnyColumn, ByDisplay, Column, FiniteColumn, LabelColumn, Outline, Rows, StateColumn,
};
use crate::system::{Frame, Initial, NameList, next_state};
use crate::transitions::{FIRST_LABEL, Shape};
use crate::watch::Pulse;
use crate::{Coalgebra, Dynamic, Error, Printable, State};

/// Collects the parts of `2 × P(A × X)` in any order. If a state accepts with a text, it is `P(W) × P(A × X)`.
#[derive(Default)]
pub struct AcceptorDraft {
    names: NameList,
    pub initial: Vec<u32>,
    accepting: Vec<(u32, Option<String>)>,
    sources: Sources,
    labels: LabelColumn<String>,
    targets: Vec<u32>,
}

/// The text of a state that accepts without one, among others that have one.
pub const NO_WEIGHT: &str = "0";

impl AcceptorDraft {
    /// The state of this name, which is made if it is new.
    #[inline]
    pub fn state(&mut self, name: &str) -> Result<u32, Error> {
        next_state(self.names.len())?;
        Ok(self.names.intern(name))
    }

    pub fn states(&self) -> u32 {
        self.names.len() as u32
    }

    pub fn name(&self, state: u32) -> &str {
        self.names.get(state)
    }

    #[inline]
    pub fn label(&mut self, text: &str) -> u32 {
        self.labels.table.find(text).unwrap_or_else(|| self.labels.table.add(text.to_owned()))
    }

    #[inline]
    pub fn step(&mut self, source: u32, label: u32, target: u32) -> Result<(), Error> {
        next_state(self.targets.len() / 2).map_err(|error| error.within("too many transitions"))?;
        self.sources.push(source);
        self.labels.ids.push(label);
        self.targets.push(target);
        Ok(())
    }

    pub fn accept(&mut self, state: u32, weight: Option<String>) {
        self.accepting.push((state, weight));
    }

    /// `rename` gives the last word on each label. Without an initial state, it gets a dead one.
    #[inline]
    pub fn finish(
        mut self,
        rename: &mut dyn FnMut(&str) -> String,
    ) -> Result<Coalgebra<Dynamic>, Error> {
        if self.initial.is_empty() {
            let mut name = String::from("start");
            while self.names.find(&name).is_some() {
                name.push('_');
            }
            self.initial.push(self.names.intern(&name));
        }
        self.labels.rename_labels(rename);
        let states = self.names.len();
        self.accepting.sort_unstable();
        let output = if self.accepting.iter().all(|(_, weight)| weight.is_none()) {
            let (mut flags, mut column) = (vec![0; states], FiniteColumn::new(2));
            self.accepting.iter().for_each(|&(state, _)| flags[state as usize] = 1);
            column.0.extend(flags);
            (Expr::Numeral(2), AnyColumn::Finite(column))
        } else {
            let (mut owners, mut weights) = (Sources::default(), LabelColumn::default());
            for (state, weight) in self.accepting {
                owners.push(state);
                weights.push(weight.unwrap_or(NO_WEIGHT.into()));
            }
            set_of(owners.into_rows(states).0, texts("W", weights))
        };
        let targets = (Expr::State, AnyColumn::State(StateColumn(self.targets)));
        let (step, mut steps) = product(vec![texts("A", self.labels), targets]);
        let (offsets, order) = self.sources.into_rows(states);
        if let Some(order) = order {
            steps = steps.select(Rows::List(&order));
        }
        let (expr, column) = product(vec![output, set_of(offsets, (step, steps))]);
        let (initial, names) =
            (Initial::of_states(self.initial.into_iter().map(State)), self.names.into());
        let frame = Frame { initial, names, expr: Some(Arc::new(expr)), ..Frame::new(states) };
        Coalgebra::assemble(column, frame)
    }
}

/// Any automaton without an output, or with `2` or `P(W)`.
pub struct Acceptor {
    steps: crate::transitions::Transitions,
    /// The text of each label, or `None` if no step has it.
    pub labels: Vec<Option<String>>,
    pub initial: Vec<u32>,
    /// For each state, the texts that it accepts with.
    pub weights: Vec<Vec<String>>,
    pub accepting: Vec<bool>,
}

impl Acceptor {
    /// `None` for any other system.
    pub fn of<F: Printable>(system: &Coalgebra<F>) -> Option<Self> {
        let (expr, states) = (system.expr(), system.state_count());
        let root = Outline::of::<ByDisplay>(&system.column, &expr);
        let shape = Shape::of(&root)
            .filter(|shape| shape.spans().is_none() && system.initial_distribution().is_none())?;
        let (mut weights, mut accepting) = (Vec::new(), vec![true; states]);
        match shape.outputs.factors.first() {
            Some(output) if output.is_flag() => {
                accepting = (0..states).map(|row| output.tag(row) == 1).collect()
            }
            Some(output) if output.is_set() && output.child(0).is_constant() => {
                let text = |row, index| output.child(0).name_at(output.part(row, index));
                weights = (0..states)
                    .map(|row| Vec::from_iter(output.indices(row).map(|it| text(row, it))))
                    .collect();
                accepting = weights.iter().map(|weights| !weights.is_empty()).collect();
            }
            Some(_) => return None,
            None => {}
        }
        let steps = Pulse::unwatched(|pulse| shape.read(states, &[], pulse));
        let mut labels = vec![None; steps.labels - FIRST_LABEL as usize];
        for number in steps.steps.items.iter().map(|step| step.label - FIRST_LABEL) {
            labels[number as usize].get_or_insert_with(|| shape.name(number));
        }
        Some(Self {
            steps,
            labels,
            initial: system.initial_states().iter().map(|it| it.0).collect(),
            weights,
            accepting,
        })
    }

    /// The place of the label and the target of each step.
    #[inline]
    pub fn steps(&self, state: u32) -> impl Iterator<Item = (usize, u32)> {
        self.steps.steps[state]
            .iter()
            .map(|step| ((step.label - FIRST_LABEL) as usize, step.target))
    }
}
