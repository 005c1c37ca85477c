use copar_core::{Coalgebra, functor};

functor! { System = String(X); }

fn main() {
    Coalgebra::<System>::builder().build().unwrap().state_count();
}
