use copar_core::{Coalgebra, functor};

functor! { System = X^{a, a}; }

fn main() {
    Coalgebra::<System>::builder().build().unwrap().state_count();
}
