//! What is compared: two sets of states, or two distributions.

use std::collections::BTreeMap;

use crate::column::{LayerColumn, Outline, Rows, Scratch, Silent, StateColumn};
use crate::functors::{Distribution, Layer, Powerset, X};
use crate::system::Initial;
use crate::{Error, ErrorKind, Functor, Rational, State};

/// The two sides as the rows of a column, so that they are told apart like any two values.
pub enum Start {
    Sets(LayerColumn<Powerset, StateColumn>),
    Distributions(LayerColumn<Distribution, StateColumn>),
}

/// A state, and others. A formula that holds in it and fails in those tells two sides apart.
pub(crate) struct Contrast {
    pub(crate) state: u32,
    pub(crate) others: Vec<u32>,
}

impl Contrast {
    #[inline]
    pub(crate) fn renamed(mut self, map: &[u32]) -> Self {
        self.others.iter_mut().for_each(|state| *state = map[*state as usize]);
        Self { state: map[self.state as usize], ..self }
    }

    /// Whether some classes separate the state from the others.
    #[inline]
    pub(crate) fn is_met(&self, classes: &[u32]) -> bool {
        self.others.iter().all(|&other| classes[other as usize] != classes[self.state as usize])
    }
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

    pub(super) fn inspect<T>(&self, look: impl FnOnce(&Outline<'_>) -> T) -> T {
        match self {
            Self::Sets(column) => {
                look(&Outline::of::<Silent>(column, &Layer::<Powerset, X>::expr()))
            }
            Self::Distributions(column) => {
                look(&Outline::of::<Silent>(column, &Layer::<Distribution, X>::expr()))
            }
        }
    }

    pub(crate) fn differs_up_to(&self, classes: &[u32]) -> bool {
        let codes = self.inspect(|it| it.codes(Rows::span(0..2), classes, &mut Scratch::default()));
        codes[0] != codes[1]
    }

    /// `None` if the sides are equivalent up to the classes.
    #[inline]
    pub(crate) fn contrast(&self, classes: &[u32]) -> Option<Contrast> {
        let (sides, class_of) = (self.states(), |state: &u32| classes[*state as usize]);
        let mut weights = BTreeMap::<u32, [Rational; 2]>::new();
        let states =
            [0, 1].into_iter().flat_map(|side| sides[side].iter().map(move |it| (side, it)));
        for (edge, (side, state)) in states.clone().enumerate() {
            let weight = &mut weights.entry(class_of(state)).or_default()[side];
            match self {
                Self::Sets(_) => *weight = Rational::ONE,
                Self::Distributions(column) => *weight += column.edges.labels.get(edge),
            }
        }
        let is_uneven = |state| weights[&class_of(state)][0] != weights[&class_of(state)][1];
        let (side, state) = states.clone().find(|&(_, state)| is_uneven(state))?;
        let others = states.filter(|&(other_side, other)| match self {
            Self::Sets(_) => other_side != side,
            Self::Distributions(_) => class_of(other) != class_of(state),
        });
        Some(Contrast { state: *state, others: others.map(|(_, &other)| other).collect() })
    }

    /// The states of the two sides.
    pub(crate) fn states(&self) -> [&[u32]; 2] {
        let (offsets, states) = match self {
            Self::Sets(column) => (&column.edges.offsets, &column.items.0),
            Self::Distributions(column) => (&column.edges.offsets, &column.items.0),
        };
        [0, 1].map(|side| &states[offsets.of(side)])
    }

    /// The two states, if each side is one.
    pub(crate) fn pair(&self) -> Option<[u32; 2]> {
        match (self, self.states()) {
            (Self::Sets(_), [&[first], &[second]]) => Some([first, second]),
            _ => None,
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
