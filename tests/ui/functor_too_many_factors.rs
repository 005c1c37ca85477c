use copar_core::{Coalgebra, functor};

functor! { System = X * X * X * X * X * X * X * X * X * X * X * X * X; }

fn main() {
    Coalgebra::<System>::builder().build().unwrap().state_count();
}
