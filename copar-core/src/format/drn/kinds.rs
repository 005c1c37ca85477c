//! The four kinds of model, as functors, and how each lies in its columns.
//!
//! They are made of two parts: a state of a CTMC or a Markov automaton has one row of rates, and a
//! state of any kind but a CTMC has choices, each with a distribution.

use std::ops::Range;
use std::sync::Arc;

use super::{Header, Observation};
use crate::column::{LabelColumn, LayerColumn, ProductColumn};
use crate::format::lines::{WeightColumn, sets, used_labels};
use crate::functors::{Const, Distribution, Layer, Powerset, Product, Q, Weighted, X};
use crate::system::Frame;
use crate::table::Table;
use crate::{Coalgebra, Error, ErrorKind, Functor};

type Seen = Const<Observation>;
type Choice = Product<(Seen, Layer<Distribution, X>)>;
type Delay = Product<(Seen, Layer<Weighted<Q>, X>)>;

/// `Observation × (Observation × D(X))`: what is seen of a state, and its one choice.
pub type Dtmc = Product<(Seen, Choice)>;

/// `Observation × (Observation × Q^X)`: what is seen of a state, and its one choice, with rates.
pub type Ctmc = Product<(Seen, Delay)>;

/// `Observation × P(Observation × D(X))`: what is seen of a state, and its choices.
pub type Mdp = Product<(Seen, Layer<Powerset, Choice>)>;

/// `Observation × (Observation × Q^X) × P(Observation × D(X))`: what is seen of a state, its
/// Markovian choice, and its other choices.
///
/// A rate is the exit rate times a probability, so the rates sum to the exit rate. A state
/// without a Markovian choice has no rates, and an empty observation beside them.
pub type MarkovAutomaton = Product<(Seen, Delay, Layer<Powerset, Choice>)>;

/// A functor that a file can hold: [`Dtmc`], [`Ctmc`], [`Mdp`] or [`MarkovAutomaton`].
///
/// It is sealed, and more kinds may come.
#[diagnostic::on_unimplemented(
    message = "this is not one of the four functors of `drn`",
    note = "`drn::from_dynamic` converts systems of other types"
)]
pub trait Kind: Functor + Sealed {}

impl Kind for Dtmc {}
impl Kind for Ctmc {}
impl Kind for Mdp {}
impl Kind for MarkovAutomaton {}

pub trait Sealed: Functor {
    const TYPE: Type;

    /// Takes the parts that this kind has.
    fn column_of(parts: Parts) -> Self::Column;

    fn view(column: &Self::Column) -> View<'_>;
}

#[derive(Clone, Copy, PartialEq)]
#[expect(missing_docs, reason = "it is public only through the hidden kit")]
pub enum Type {
    Dtmc,
    Ctmc,
    Mdp,
    MarkovAutomaton,
}

/// Choices: what is seen of each, and where it leads.
pub(super) type Choices<E> = ProductColumn<(LabelColumn<Observation>, WeightColumn<E>)>;

/// The columns of a model of any kind. Those that its kind lacks are ignored.
pub struct Parts {
    pub(super) states: LabelColumn<Observation>,
    pub(super) delays: Choices<Weighted<Q>>,
    /// Where the choices of each state start, and where the last ones end.
    pub(super) offsets: Vec<u32>,
    pub(super) choices: Choices<Distribution>,
}

/// A look at the columns of a model of any kind.
pub struct View<'a> {
    pub(super) kind: Type,
    pub(crate) states: &'a LabelColumn<Observation>,
    pub(super) delays: Option<&'a Choices<Weighted<Q>>>,
    /// `None` if there are no choices, or one per state.
    pub(super) offsets: Option<&'a [u32]>,
    pub(super) choices: Option<&'a Choices<Distribution>>,
}

/// The system of a file whose kind was not known beforehand.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[expect(clippy::large_enum_variant, reason = "there is one per file, and it is matched at once")]
pub enum System {
    /// A discrete-time Markov chain.
    Dtmc(Coalgebra<Dtmc>),
    /// A continuous-time Markov chain.
    Ctmc(Coalgebra<Ctmc>),
    /// A Markov decision process.
    Mdp(Coalgebra<Mdp>),
    /// A Markov automaton.
    MarkovAutomaton(Coalgebra<MarkovAutomaton>),
}

impl Type {
    /// What `@type` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dtmc => "DTMC",
            Self::Ctmc => "CTMC",
            Self::Mdp => "MDP",
            Self::MarkovAutomaton => "Markov Automaton",
        }
    }

    /// Whether its time is continuous.
    pub fn has_rates(self) -> bool {
        matches!(self, Self::Ctmc | Self::MarkovAutomaton)
    }

    /// Whether each state has one choice.
    pub fn is_chain(self) -> bool {
        matches!(self, Self::Dtmc | Self::Ctmc)
    }
}

impl Parts {
    pub(super) fn assemble<F: Kind>(self, frame: Frame) -> Result<Coalgebra<F>, Error> {
        Coalgebra::assemble(F::column_of(self), frame)
    }

    pub(super) fn assemble_any(self, kind: Type, frame: Frame) -> Result<System, Error> {
        match kind {
            Type::Dtmc => self.assemble(frame).map(System::Dtmc),
            Type::Ctmc => self.assemble(frame).map(System::Ctmc),
            Type::Mdp => self.assemble(frame).map(System::Mdp),
            Type::MarkovAutomaton => self.assemble(frame).map(System::MarkovAutomaton),
        }
    }
}

impl<'a> View<'a> {
    fn of_states(kind: Type, states: &'a LabelColumn<Observation>) -> Self {
        Self { kind, states, delays: None, offsets: None, choices: None }
    }

    /// Whether the first choice of a state is its row of rates.
    #[inline]
    pub(super) fn has_delay(&self, state: usize) -> bool {
        self.delays.is_some_and(|ProductColumn((_, rates))| {
            self.kind == Type::Ctmc || !rates.edges.offsets.of(state).is_empty()
        })
    }

    /// The rows of `choices` that belong to a state.
    #[inline]
    pub(super) fn choices_of(&self, state: usize) -> Range<usize> {
        match (self.offsets, self.choices) {
            (Some(offsets), _) => offsets[state] as usize..offsets[state + 1] as usize,
            (None, Some(_)) => state..state + 1,
            (None, None) => 0..0,
        }
    }

    /// Each observation that some choice or row of rates has.
    pub(super) fn actions(&self) -> impl Iterator<Item = &'a Observation> {
        let columns =
            [self.delays.map(|delays| &delays.0.0), self.choices.map(|choices| &choices.0.0)];
        columns.into_iter().flatten().flat_map(used_labels).flatten()
    }

    /// The reward models of the header, and then any others that occur.
    pub(super) fn reward_models(&self, header: &Header) -> Vec<Arc<str>> {
        let mut models = Table::default();
        header.reward_models.iter().for_each(|name| _ = models.intern(name.clone()));
        let observations = used_labels(self.states).flatten().chain(self.actions());
        for (name, _) in observations.flat_map(Observation::rewards) {
            if models.find(name).is_none() {
                models.add(name.into());
            }
        }
        models.into_vec()
    }

    fn with_sets(self, sets: &'a LayerColumn<Powerset, Choices<Distribution>>) -> Self {
        Self { offsets: Some(&sets.edges.offsets.0), choices: Some(&sets.items), ..self }
    }
}

impl Sealed for Dtmc {
    const TYPE: Type = Type::Dtmc;

    fn column_of(parts: Parts) -> Self::Column {
        ProductColumn((parts.states, parts.choices))
    }

    fn view(ProductColumn((states, choices)): &Self::Column) -> View<'_> {
        View { choices: Some(choices), ..View::of_states(Self::TYPE, states) }
    }
}

impl Sealed for Ctmc {
    const TYPE: Type = Type::Ctmc;

    fn column_of(parts: Parts) -> Self::Column {
        ProductColumn((parts.states, parts.delays))
    }

    fn view(ProductColumn((states, delays)): &Self::Column) -> View<'_> {
        View { delays: Some(delays), ..View::of_states(Self::TYPE, states) }
    }
}

impl Sealed for Mdp {
    const TYPE: Type = Type::Mdp;

    fn column_of(parts: Parts) -> Self::Column {
        ProductColumn((parts.states, sets(parts.offsets, parts.choices)))
    }

    fn view(ProductColumn((states, sets)): &Self::Column) -> View<'_> {
        View::of_states(Self::TYPE, states).with_sets(sets)
    }
}

impl Sealed for MarkovAutomaton {
    const TYPE: Type = Type::MarkovAutomaton;

    fn column_of(parts: Parts) -> Self::Column {
        ProductColumn((parts.states, parts.delays, sets(parts.offsets, parts.choices)))
    }

    fn view(ProductColumn((states, delays, sets)): &Self::Column) -> View<'_> {
        View { delays: Some(delays), ..View::of_states(Self::TYPE, states).with_sets(sets) }
    }
}

/// The error for a kind of model that is none of the four.
pub fn unsupported(kind: &str) -> Error {
    let message = format!(
        "{kind} models are not supported, only DTMCs, CTMCs, MDPs and Markov automata with plain numbers"
    );
    Error::new(ErrorKind::Unsupported, message)
}
