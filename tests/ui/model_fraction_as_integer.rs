use copar_core::{coalgebra, functor};

functor! { System = Z^X; }

fn main() {
    let system = coalgebra! { System;
        a: {a: 1/2},
    };
    system.state_count();
}
