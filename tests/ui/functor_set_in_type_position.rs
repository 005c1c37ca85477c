use copar_core::{Coalgebra, functor};

fn main() {
    Coalgebra::<functor!(X^{a, b})>::builder().build().unwrap().state_count();
}
