//! Comparison and its reasons: against the oracle, word for word, at great depth and on real models.

#[path = "../support/mod.rs"]
mod support;

mod automata;
mod huge;
mod modal;
mod models;
mod properties;
mod systems;
mod wording;

use copar_core::{Coalgebra, Dynamic, Inspectable, Reason};

fn read(text: &str) -> Coalgebra<Dynamic> {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// The checked reason why two systems differ.
fn reason<'a, F: Inspectable>(left: &'a Coalgebra<F>, right: &'a Coalgebra<F>) -> Reason<'a, F> {
    let reason = left.compare(right).unwrap().reason().expect("the systems differ");
    reason.check().unwrap();
    reason
}

/// The checked reason why the states `p` and `q` differ, as text.
fn why<F: Inspectable>(system: &Coalgebra<F>) -> String {
    let [p, q] = ["p", "q"].map(|name| system.state(name).unwrap());
    let reason = system.compare_states(p, q).unwrap().reason().expect("the states differ");
    reason.check().unwrap();
    reason.to_string()
}
