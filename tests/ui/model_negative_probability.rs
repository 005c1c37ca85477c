use copar_core::{coalgebra, functor};

functor! { System = D(X); }

fn main() {
    let system = coalgebra! { System;
        a: {a: 3/2, b: -1/2},
        b: {b: 1},
    };
    system.state_count();
}
