//! The sparse map of `support`, with its own `init` and `update` and without them.

use std::cell::Cell;
use std::collections::BTreeMap;

use copar_core::functors::{ByMerge, Unit};
use copar_core::{Algorithm, Coalgebra, Encoding, Merge, Options, Refinement, State, functor};

use crate::operations::assert_operations;
use crate::support::sparse::{self, Letters};
use crate::support::typed::Partial;
use crate::support::{Model, classes_of};

thread_local! {
    /// How many labels `merge` and `update` have been given.
    static LABELS: Cell<usize> = const { Cell::new(0) };
}

fn count(letters: &[char]) {
    LABELS.set(LABELS.get() + letters.len());
}

/// The same map, with the refinement interface that `R` chooses, and with its work counted.
struct Sparse<R>(R);

struct Borrowed;

#[derive(Default)]
struct Own(Letters);

impl<R> Encoding for Sparse<R> {
    type Value<S> = BTreeMap<char, S>;
    type Shape = Unit;
    type Label = char;

    fn encode<S>(map: BTreeMap<char, S>, edge: impl FnMut(char, S)) -> Unit {
        sparse::Sparse::encode(map, edge)
    }

    fn decode<S>(shape: &Unit, edges: Vec<(char, S)>) -> Option<BTreeMap<char, S>> {
        sparse::Sparse::decode(shape, edges)
    }
}

impl Merge for Sparse<Borrowed> {
    type Refinement = ByMerge<Self>;

    fn merge(letters: &mut Vec<char>) {
        count(letters);
    }
}

impl Merge for Sparse<Own> {
    type Refinement = Own;

    fn merge(letters: &mut Vec<char>) {
        count(letters);
    }
}

impl Refinement<Sparse<Own>> for Own {
    type Weight = ();
    type Key = Vec<char>;

    fn init(&mut self, _: &Unit, _: &[char]) {}

    fn update(&mut self, letters: &[char], weight: &mut ()) -> ((), Vec<char>) {
        count(letters);
        self.0.update(letters, weight)
    }
}

functor! { Plain = "2 × Sparse<Borrowed>(D(X))"; }

#[test]
fn every_operation_works_with_and_without_an_interface() {
    let text = "2 × Sparse(D(X))
        @initial p
        p: (0, {ж: {a: 1/2, b: 1/2}, я: {r: 1}})
        q: (0, {я: {r: 1}, ж: {b: 1}})
        r: (0, {ж: {r: 1}, я: {a: 1}})
        a: (1, {})
        b: (1, {})";
    let minimal = "2 × Sparse(D(X))\n@initial p\n\
        p: (0, {ж: {a: 1}, я: {r: 1}})\nr: (0, {ж: {r: 1}, я: {a: 1}})\na: (1, {})\n";
    assert_operations::<Partial>(&text.parse().unwrap(), minimal, "ж");
    assert_operations::<Plain>(&text.parse().unwrap(), minimal, "ж");
}

#[test]
fn an_interface_changes_no_answer() {
    let options = Options::new().algorithm(Algorithm::Incremental);
    for seed in 0..40 {
        let model = Model::random("2 × Sparse(D(X))", 60, seed);
        let (own, plain) = (model.system::<Partial>(), model.system::<Plain>());
        assert_eq!(classes_of(&plain.partition_with(&options)), model.classes(), "{model}");
        assert_eq!(
            plain.minimize_with(&options).system().to_string(),
            own.minimize_with(&options).system().to_string()
        );
    }
}

/// The labels looked at, per edge, to refine a chain and two states that lead to all of it.
fn work_on_hubs<R>(length: usize) -> usize
where
    Sparse<R>: Merge<Value<usize> = BTreeMap<char, usize>>,
{
    let link = |state: usize| state.checked_sub(1).map(|next| ('a', next)).into_iter().collect();
    let hub: BTreeMap<_, _> = ('a'..).zip(0..length).collect();
    let values = (0..length).map(link).chain([hub.clone(), hub]);
    let system = Coalgebra::<functor!(Sparse<R>(X))>::from_values(values).unwrap();
    LABELS.set(0);
    let partition = system.partition_with(&Options::new().algorithm(Algorithm::Incremental));
    assert_eq!(partition.members(length), [0, 1].map(|hub| State::new(length as u32 + hub)));
    LABELS.get().div_ceil(system.edge_count())
}

#[test]
fn only_an_interface_of_its_own_gives_the_bound() {
    let (own, borrowed) = (work_on_hubs::<Own>(1024), work_on_hubs::<Borrowed>(1024));
    assert!((1..=10).contains(&own) && borrowed > 100, "{own} and {borrowed} labels per edge");
}
