//! The library's half of `coalgebra!`.
//!
//! The macro knows how a model is spelled, but not its functor. So it emits the model as data, and
//! beside it calls that walk a tree of *stores*, which mirrors the functor. Those calls compile only
//! if each store admits what is written at its site, and they leave the values of the user's Rust
//! expressions there. The stores then read the data into columns.

mod catalogue;
mod domain;
mod finite;
mod layer;
mod message;
mod notation;
mod polynomial;
mod question;
pub mod rule;
mod scalar;

use std::marker::PhantomData;
use std::ops::Deref;

pub use catalogue::{Arity, Catalogue, Lists, Names};
pub use domain::{Domain, Listing};
pub use question::{Contents, Nowhere, Part, Queried};

use self::rule::Verdict;
use self::scalar::ScalarStore;
use crate::column::StateColumn;
use crate::functors::X;
use crate::system::{self, Frame, NameList};
use crate::{Coalgebra, Error, Functor, Rational, State};

/// What the compiler's messages about a model name.
pub(super) mod in_messages {
    pub use super::StateStore;
    pub use super::finite::{ElementStore, KeyedStore};
    pub use super::layer::{EncodingStore, FitsEncoding, LayerStore};
    pub use super::notation::*;
    pub use super::polynomial::{FactorStore, SummandStore, SymbolStore};
    pub use super::rule::ModelMistake;
    pub use super::rule::excused::*;
    pub use super::scalar::{FitsScalar, IsLabelType, LabelMismatch, ScalarStore};
}

/// A model as it was written.
pub struct Source {
    pub initial: Initial,
    pub states: &'static [(&'static str, Spelled)],
}

pub enum Initial {
    States(&'static [&'static str]),
    Distribution(&'static [(&'static str, Spelled)]),
}

/// A value as it was written.
pub enum Spelled {
    /// A word or a string.
    Name(&'static str),
    /// As written, and in base ten.
    Number(&'static str, &'static str),
    /// The Rust expression that was offered under this number.
    Expression(usize),
    /// A tuple, a list or members.
    Parts(&'static [Spelled]),
    /// Keys and values in turn.
    Entries(&'static [Spelled]),
    Injection(usize, &'static Spelled),
    Term(&'static str, &'static [Spelled]),
    /// A shape, and parts or entries.
    Shaped(&'static Spelled, &'static Spelled),
}

/// A functor whose values can be written in a model.
pub trait Written: Functor {
    type Store: Store<Column = Self::Column>;
}

/// Reads the values that are written at one site of a functor.
pub trait Store: Default {
    type Column;

    /// Adds one row. The value has a notation that this store admits.
    fn read(
        &self,
        value: &Spelled,
        column: &mut Self::Column,
        states: &NameList,
    ) -> Result<(), Error>;
}

pub struct Model<F: Written> {
    values: F::Store,
    initial_weights: ScalarStore<Rational>,
}

/// The type that a model names, which may be no functor.
pub struct Named<F>(Refused<F>);

pub struct Refused<F>(PhantomData<F>);

pub fn of<F>() -> Named<F> {
    Named(Refused(PhantomData))
}

impl<F: Written> Named<F> {
    pub fn verdict(&self) -> Verdict<()> {
        PhantomData
    }

    pub fn model(self) -> Model<F> {
        Model { values: F::Store::default(), initial_weights: ScalarStore::default() }
    }
}

impl<F> Deref for Named<F> {
    type Target = Refused<F>;

    fn deref(&self) -> &Refused<F> {
        &self.0
    }
}

impl<F> Refused<F> {
    pub fn verdict(&self) -> Verdict<rule::ModelMistake> {
        PhantomData
    }

    /// The verdict says what is wrong. The result has no known type, so nothing more is said.
    pub fn model<Unknown>(&self) -> Unknown {
        unadmitted()
    }
}

impl<F: Written> Model<F> {
    pub fn values(&self) -> &F::Store {
        &self.values
    }

    pub fn initial_weights(&self) -> &ScalarStore<Rational> {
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
        weights: &ScalarStore<Rational>,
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

impl Spelled {
    fn name(&self) -> &'static str {
        let (Self::Name(name) | Self::Number(name, _) | Self::Term(name, _)) = self else {
            unadmitted()
        };
        name
    }

    fn parts(&self) -> &'static [Spelled] {
        let (Self::Parts(parts) | Self::Entries(parts) | Self::Term(_, parts)) = self else {
            unadmitted()
        };
        parts
    }

    fn entries(
        &self,
    ) -> impl Iterator<Item = (&'static Spelled, &'static Spelled)> + Clone + use<> {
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
pub struct StateStore;

impl Written for X {
    type Store = StateStore;
}

impl StateStore {
    pub fn admit(&self, _: impl notation::FitsState) {}
}

impl Queried for StateStore {}

rule::obeys!([] StateStore: rule::DefinedStates);

impl Store for StateStore {
    type Column = StateColumn;

    fn read(
        &self,
        value: &Spelled,
        column: &mut StateColumn,
        states: &NameList,
    ) -> Result<(), Error> {
        column.0.push(state_number(states, value.name()));
        Ok(())
    }
}
