use copar_core::{Coalgebra, Strong, functor};

fn classes(system: &Coalgebra<functor!(P(char * X))>) {
    let _ = system.modulo(Strong).silent('t');
}

fn main() {}
