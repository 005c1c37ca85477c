use copar_core::{Coalgebra, functor};

#[derive(Clone, PartialEq, Eq)]
struct Action;

functor! { System = P(Action * X); }

fn main() {
    Coalgebra::<System>::builder().build().unwrap().state_count();
}
