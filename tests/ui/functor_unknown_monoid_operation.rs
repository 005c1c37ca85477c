use copar_core::{Coalgebra, functor};

functor! { System = (N, avg)^X; }

fn main() {
    Coalgebra::<System>::builder().build().unwrap().state_count();
}
