use copar_core::{Coalgebra, functor};

functor! { System = 2^X; }

fn main() {
    Coalgebra::<System>::builder().build().unwrap().state_count();
}
