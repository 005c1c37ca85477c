use copar_core::{coalgebra, functor};

#[derive(Clone, PartialEq, Eq)]
struct Action;

functor! { Segala<A> = P(A * D(X)); }

fn main() {
    coalgebra! { Segala<Action>; a: {(#(Action), {a: 1})} }.state_count();
}
