use copar_core::{Coalgebra, functor};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Cost(u8);

functor! { System = Cost^X; }

fn main() {
    Coalgebra::<System>::builder().build().unwrap().state_count();
}
