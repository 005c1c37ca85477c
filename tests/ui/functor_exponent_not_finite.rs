use copar_core::{Coalgebra, functor};

functor! { System = X^String; }

fn main() {
    Coalgebra::<System>::builder().build().unwrap().state_count();
}
