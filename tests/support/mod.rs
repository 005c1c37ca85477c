//! A model of systems that shares only the grammar of functors with the library: an oracle written
//! from the definition, and seeded random systems in which equivalent states are spelled apart.

#![allow(dead_code, reason = "each test binary uses its own part")]

pub mod custom;
pub mod expected;
mod functors;
mod oracle;
mod parse;
mod print;
mod random;
pub mod sparse;
pub mod typed;
pub mod weights;

use copar_core::{Algorithm, Coalgebra, Parsable, Partition};
use copar_syntax::Expr;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use weights::{Arithmetic, Weight};

pub const ALGORITHMS: [Algorithm; 3] =
    [Algorithm::Auto, Algorithm::Signature, Algorithm::Incremental];

/// A system whose state number `i` is called `s{i}`. `Display` gives its `.coalgebra` text.
#[derive(Clone, PartialEq, Eq)]
pub struct Model {
    pub functor: Expr,
    pub values: Vec<Value>,
    pub initial: Initial,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Initial {
    States(Vec<usize>),
    Distribution(Vec<(usize, Weight)>),
}

/// A value as it is spelled. Only [`Value::image`] makes equal values identical.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    State(usize),
    Constant(String),
    Number(Arithmetic, Weight),
    Tuple(Vec<Value>),
    Summand(usize, Box<Value>),
    Symbol(String, Vec<Value>),
    /// A value of an exponent.
    Table(Vec<(String, Value)>),
    Sequence(Vec<Value>),
    Set(Vec<Value>),
    /// A bag, a distribution or a weighted map.
    Map(Arithmetic, Vec<(Value, Weight)>),
    /// A value of `Sparse` or `Moves`: a shape, if there are several, and a set of labelled edges.
    Encoded(Option<String>, Vec<(String, Value)>),
}

impl Model {
    /// The same system in the library.
    pub fn system<F: Parsable>(&self) -> Coalgebra<F> {
        self.to_string().parse().unwrap_or_else(|error| panic!("{error}\nin\n{self}"))
    }
}

/// The class of each state of a system.
pub fn classes_of(partition: &Partition) -> Vec<usize> {
    (0..).map_while(|state| partition.class_of(copar_core::State::new(state))).collect()
}

/// Random systems of random built-in functors, with up to `most_states` states.
pub fn models(most_states: usize) -> impl Strategy<Value = Model> {
    models_of(functors::expressions(), most_states)
}

/// Random systems of some functors, with up to `most_states` states.
pub fn models_of(
    functors: impl Strategy<Value = String>,
    most_states: usize,
) -> impl Strategy<Value = Model> {
    (functors, 1..=most_states, any::<u64>().no_shrink())
        .prop_map(|(functor, states, seed)| Model::random(&functor, states, seed))
}

/// The same cases in every run. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` ask for others.
pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(2021);
    let fixed = ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() };
    proptest::test_runner::contextualize_config(fixed)
}
