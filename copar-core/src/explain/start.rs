//! What is compared: two sets of states, or two distributions.

use super::distinguish::distinguish;
use super::gaps::{Gaps, Goal};
use super::statements::{Id, Statement, Statements};
use crate::column::{LayerColumn, Outline, Rows, Scratch, Silent, StateColumn};
use crate::functors::{Distribution, Layer, Powerset, X};
use crate::refine::History;
use crate::system::Initial;
use crate::{Error, ErrorKind, Functor, Rational, State};

/// The two sides as the rows of a column, so that they are told apart like any two values.
pub(super) enum Start {
    Sets(LayerColumn<Powerset, StateColumn>),
    Distributions(LayerColumn<Distribution, StateColumn>),
}

/// The weight of each state of a side. A state on its own has the weight 1.
pub(super) fn weighted(side: &Initial) -> impl Iterator<Item = (State, Rational)> {
    let weight = |index: usize| side.weights().map_or(Rational::ONE, |all| all[index].clone());
    side.states().iter().enumerate().map(move |(index, &state)| (state, weight(index)))
}

fn is_spread(side: &Initial) -> bool {
    side.weights().is_some_and(|weights| weights.len() > 1)
}

impl Start {
    /// The states of the second side move up by `shift`.
    pub(super) fn new(sides: &[Initial; 2], shift: u32) -> Result<Self, Error> {
        if !sides.iter().any(is_spread) {
            let sets = sides.each_ref().map(|side| side.states().to_vec());
            return column::<Layer<Powerset, X>>(sets, shift).map(Self::Sets);
        }
        if sides.iter().any(|side| !is_spread(side) && side.states().len() > 1) {
            let message = "one system has several initial states and the other an initial \
                           distribution, which cannot be compared";
            return Err(Error::new(ErrorKind::State, message));
        }
        let distributions = sides.each_ref().map(|side| weighted(side).collect());
        column::<Layer<Distribution, X>>(distributions, shift).map(Self::Distributions)
    }

    fn inspect<T>(&self, look: impl FnOnce(&Outline<'_>) -> T) -> T {
        match self {
            Self::Sets(column) => {
                look(&Outline::of::<Silent>(column, &Layer::<Powerset, X>::expr()))
            }
            Self::Distributions(column) => {
                look(&Outline::of::<Silent>(column, &Layer::<Distribution, X>::expr()))
            }
        }
    }

    pub(super) fn differs_up_to(&self, classes: &[u32]) -> bool {
        let codes = self.inspect(|it| it.codes(Rows::span(0..2), classes, &mut Scratch::default()));
        codes[0] != codes[1]
    }

    /// For sides that are not equivalent, a formula about states on which they differ.
    pub(super) fn formula(&self, root: &Outline<'_>, states: usize) -> (Statements, Id) {
        let history = History::record(root, states, |classes| self.differs_up_to(classes));
        let (rounds, mut gaps) = (history.rounds(), Gaps::new(history, states));
        let (statements, top) = self.inspect(|place| {
            let rows = [0, 1];
            let gap =
                gaps.gap(place, rows, rounds).expect("the engines agree on what is equivalent");
            distinguish(root, states, gaps, Goal { place, rows, gap, is_anchored: false })
        });
        match statements[top] {
            Statement::Member { such_that: formula, .. }
            | Statement::Weight { of: formula, .. } => (statements, formula),
            _ => unreachable!("collections of one shape are told apart by their items"),
        }
    }
}

fn column<F: Functor>(values: [F::Value<State>; 2], shift: u32) -> Result<F::Column, Error> {
    let mut column = F::column();
    for (value, shift) in values.into_iter().zip([0, shift]) {
        F::push(&mut column, value, &mut |state| Ok(state.0 + shift))?;
    }
    Ok(column)
}
