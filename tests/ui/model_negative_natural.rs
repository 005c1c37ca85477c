use copar_core::{coalgebra, functor};

functor! { System = N^X; }

fn main() {
    let system = coalgebra! { System;
        a: {a: -1},
    };
    system.state_count();
}
