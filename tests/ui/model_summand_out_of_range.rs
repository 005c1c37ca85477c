use copar_core::{coalgebra, functor};

functor! { System = 1 + X; }

fn main() {
    let system = coalgebra! { System;
        a: inj 2 a,
    };
    system.state_count();
}
