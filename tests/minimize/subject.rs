//! What is asked of every system, compiled once whatever its functor.

use copar_core::{Coalgebra, Dynamic, Options, Parsable, Partition, Printable};
use copar_core::{Reduction, State};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::support::{Model, classes_of, models, models_of, seeded, typed};
use crate::{for_built_in_functors, for_custom_functors};

/// The default refines up to 32 states in a way of its own, so systems lie on both sides of that.
const MOST_STATES: usize = 70;

/// A system of any functor.
pub trait Subject {
    fn text(&self) -> String;
    fn partition(&self, options: &Options) -> Partition;
    fn minimal(&self, options: &Options) -> Outcome;
    fn reachable(&self) -> Outcome;
    fn fingerprint(&self, state: usize, classes: &[u32], seed: u64) -> u64;
}

/// All that a [`Reduction`] tells.
#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    pub text: String,
    pub edges: usize,
    pub map: Vec<Option<usize>>,
    pub members: Vec<Vec<usize>>,
}

impl Outcome {
    fn of<F: Printable>(old: &Coalgebra<F>, reduction: &Reduction<F>) -> Self {
        let new = reduction.system();
        let members = |new| reduction.members(new).iter().map(|old| old.index()).collect();
        Self {
            text: new.to_string(),
            edges: new.edge_count(),
            map: old.states().map(|old| reduction.class_of(old).map(State::index)).collect(),
            members: new.states().map(members).collect(),
        }
    }

    /// Asserts that this is the `expected` system in normal form, with this map and the old names.
    pub fn assert_is(&self, expected: &Model, map: &[Option<usize>]) {
        let found = Model::parse(&self.text);
        assert_eq!(self.map, map);
        assert_eq!(found.normalized(), *expected);
        assert_eq!([found.edge_count(), self.edges], [expected.edge_count(); 2]);
        let mut members = vec![Vec::new(); expected.values.len()];
        (0..).zip(map).for_each(|(old, new)| new.iter().for_each(|&new| members[new].push(old)));
        assert_eq!(self.members, members);
        let names = self.text.lines().skip(1).filter(|line| !line.starts_with('@'));
        for (line, members) in names.zip(members) {
            assert!(line.starts_with(&format!("s{}:", members[0])), "{line}");
        }
    }
}

impl<F: Printable> Subject for Coalgebra<F> {
    fn text(&self) -> String {
        self.to_string()
    }

    fn partition(&self, options: &Options) -> Partition {
        self.partition_with(options)
    }

    fn minimal(&self, options: &Options) -> Outcome {
        Outcome::of(self, &self.minimize_with(options))
    }

    fn reachable(&self) -> Outcome {
        Outcome::of(self, &self.reachable())
    }

    fn fingerprint(&self, state: usize, classes: &[u32], seed: u64) -> u64 {
        self.__fingerprint(state, classes, seed)
    }
}

/// Reads a text as a system of one functor.
pub type Reader = fn(&str) -> Box<dyn Subject>;

pub fn read<F: Parsable + Printable + 'static>(text: &str) -> Box<dyn Subject> {
    Box::new(text.parse::<Coalgebra<F>>().unwrap_or_else(|error| panic!("{error}")))
}

pub fn assert_partition(system: &dyn Subject, options: &Options, expected: &[usize]) -> Partition {
    let partition = system.partition(options);
    assert_eq!(classes_of(&partition), expected, "{options:?}");
    partition
}

/// The expression of a declared functor, and its reader.
fn declared<F: Parsable + Printable + 'static>() -> (String, Reader) {
    (typed::expression::<F>(), read::<F>)
}

pub fn built_in_functors() -> Vec<(String, Reader)> {
    for_built_in_functors!(declared).into()
}

pub fn declared_functors() -> Vec<(String, Reader)> {
    [built_in_functors(), for_custom_functors!(declared).into()].concat()
}

/// Tests a property on about twice this many systems: of random functors through `Dynamic`, and of
/// each declared functor.
pub fn for_all(cases: u32, property: impl Fn(&Model, Reader)) {
    run(cases, models(MOST_STATES), |model| property(model, read::<Dynamic>));
    for_all_of(&declared_functors(), cases, property);
}

/// Tests a property on about this many systems, shared among some declared functors.
pub fn for_all_of(functors: &[(String, Reader)], cases: u32, property: impl Fn(&Model, Reader)) {
    for (functor, read) in functors {
        let models = models_of(Just(functor.clone()), MOST_STATES);
        run(cases.div_ceil(functors.len() as u32), models, |model| property(model, *read));
    }
}

pub fn run(cases: u32, models: impl Strategy<Value = Model>, property: impl Fn(&Model)) {
    let outcome = TestRunner::new(seeded(cases)).run(&models, |model| {
        property(&model);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}
