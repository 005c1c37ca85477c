use copar_core::{Coalgebra, Finite, functor};

#[derive(Finite)]
enum Letter {
    A,
    Other(char),
}

fn main() {
    Coalgebra::<functor!(X^Letter)>::builder();
}
