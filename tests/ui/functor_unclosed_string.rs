use copar_core::{Coalgebra, functor};

functor! { System = "P(char × D(X)"; }

fn main() {
    Coalgebra::<System>::builder().build().unwrap().state_count();
}
