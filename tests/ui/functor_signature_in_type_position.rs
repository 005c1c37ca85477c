use copar_core::{Coalgebra, functor};

fn main() {
    Coalgebra::<functor!(Z^{leaf, node(X, X)})>::builder().build().unwrap().state_count();
}
