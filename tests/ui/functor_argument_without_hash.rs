use copar_core::{Coalgebra, functor};

#[derive(Clone, PartialEq, Eq)]
struct Action;

functor! { Segala<A> = P(A * D(X)); }

fn inspect(_: &Coalgebra<Segala<Action>>) {}

fn main() {}
