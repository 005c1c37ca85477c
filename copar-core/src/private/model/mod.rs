//! The library's half of `coalgebra!`.
//!
//! The macro knows how a model is spelled, but not its functor. So it emits the model as data, and
//! beside it calls that walk a tree of *stores*, which mirrors the functor. Those calls compile only
//! if each store admits what is written at its place, and they leave the values of the user's Rust
//! expressions there. The stores then read the data into columns.

mod domain;
mod finite;
pub mod form;
mod layer;
mod message;
mod place;
mod polynomial;
pub mod rule;
mod scalar;

use std::marker::PhantomData;
use std::ops::Deref;

pub use domain::Listing;
pub use place::{Contents, Nowhere, Part, Place};

use self::scalar::Scalars;
use crate::column::StateColumn;
use crate::functors::X;
use crate::system::{self, Frame, NameList};
use crate::{Coalgebra, Error, Functor, Rational, State};

/// A model as it was written.
pub struct Source {
    pub initial: Initial,
    pub states: &'static [(&'static str, Node)],
}

pub enum Initial {
    States(&'static [&'static str]),
    Distribution(&'static [(&'static str, Node)]),
}

/// A value as it was written.
pub enum Node {
    /// A word or a string.
    Name(&'static str),
    /// As written, and in base ten.
    Number(&'static str, &'static str),
    /// The Rust expression that was offered under this number.
    Expression(usize),
    /// A tuple, a list or members.
    Parts(&'static [Node]),
    /// Keys and values in turn.
    Entries(&'static [Node]),
    Injection(usize, &'static Node),
    Term(&'static str, &'static [Node]),
    /// A shape, and parts or entries.
    Shaped(&'static Node, &'static Node),
}

/// A functor whose values can be written in a model.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a functor that was declared with `functor!`",
    note = "a model starts with a type such as `Lts<Action>` or `functor!(P(X))`"
)]
pub trait Written: Functor {
    type Store: Store<Column = Self::Column>;
}

/// Reads the values that are written at one place of a functor.
pub trait Store: Default {
    type Column;

    /// Adds one row. The node has a form that this store admits.
    fn read(&self, node: &Node, column: &mut Self::Column, states: &NameList) -> Result<(), Error>;
}

pub struct Model<F: Written> {
    values: F::Store,
    initial_weights: Scalars<Rational>,
}

/// The type that a model names, which may be no functor.
pub struct Named<F>(Refused<F>);

pub struct Refused<F>(PhantomData<F>);

pub fn of<F>() -> Named<F> {
    Named(Refused(PhantomData))
}

impl<F: Written> Named<F> {
    pub fn model(self) -> Model<F> {
        Model { values: F::Store::default(), initial_weights: Scalars::default() }
    }
}

impl<F> Deref for Named<F> {
    type Target = Refused<F>;

    fn deref(&self) -> &Refused<F> {
        &self.0
    }
}

impl<F> Refused<F> {
    /// The bound says what is wrong. The result has no known type, so nothing more is said.
    pub fn model<Unknown>(&self) -> Unknown
    where
        F: Written,
    {
        unadmitted()
    }
}

impl<F: Written> Model<F> {
    pub fn values(&self) -> &F::Store {
        &self.values
    }

    pub fn initial_weights(&self) -> &Scalars<Rational> {
        &self.initial_weights
    }

    #[track_caller]
    pub fn build(&self, source: &Source) -> Coalgebra<F> {
        match self.read(source) {
            Ok(system) => system,
            Err(error) => panic!("invalid model: {error}"),
        }
    }

    fn read(&self, source: &Source) -> Result<Coalgebra<F>, Error> {
        let (mut names, mut column) = (NameList::default(), F::column());
        for (name, _) in source.states {
            names.intern(name);
        }
        for (name, value) in source.states {
            self.values.read(value, &mut column, &names).map_err(|error| error.in_state(name))?;
        }
        let initial = source.initial.read(&self.initial_weights, &names)?;
        let frame = Frame { names: names.into(), initial, ..Frame::new(source.states.len()) };
        Coalgebra::assemble(column, frame)
    }
}

impl Initial {
    fn read(
        &self,
        weights: &Scalars<Rational>,
        names: &NameList,
    ) -> Result<system::Initial, Error> {
        let state = |name| State(state_number(names, name));
        match *self {
            Self::States(states) => {
                Ok(system::Initial::of_states(states.iter().copied().map(state)))
            }
            Self::Distribution(entries) => {
                let weights = weights.probabilities(entries.iter().map(|(_, weight)| weight))?;
                let states = entries.iter().map(|&(name, _)| state(name));
                system::Initial::of_distribution(states.zip(weights))
            }
        }
    }
}

impl Node {
    fn name(&self) -> &'static str {
        let (Self::Name(name) | Self::Number(name, _) | Self::Term(name, _)) = self else {
            unadmitted()
        };
        name
    }

    fn parts(&self) -> &'static [Node] {
        let (Self::Parts(parts) | Self::Entries(parts) | Self::Term(_, parts)) = self else {
            unadmitted()
        };
        parts
    }

    fn entries(&self) -> impl Iterator<Item = (&'static Node, &'static Node)> + Clone + use<> {
        self.parts().as_chunks().0.iter().map(|[key, value]| (key, value))
    }
}

fn unadmitted() -> ! {
    unreachable!("a model with this mistake does not compile")
}

fn state_number(names: &NameList, name: &str) -> u32 {
    names.find(name).unwrap_or_else(|| unadmitted())
}

/// The store of `X`.
#[derive(Default)]
pub struct States;

impl Written for X {
    type Store = States;
}

impl States {
    pub fn admit(&self, _: impl form::OfState) {}
}

impl Place for States {}

impl rule::Obeys<rule::DefinedStates> for States {}

impl Store for States {
    type Column = StateColumn;

    fn read(&self, node: &Node, column: &mut StateColumn, states: &NameList) -> Result<(), Error> {
        column.0.push(state_number(states, node.name()));
        Ok(())
    }
}
