use copar_core::{Branching, Coalgebra, functor};

fn classes(system: &Coalgebra<functor!(2 * P(X))>) {
    let _ = system.modulo(Branching).hiding(|_| true);
}

fn main() {}
