use copar_core::{coalgebra, functor};

functor! { System = D(X); }

fn main() {
    let system = coalgebra! { System;
        a: {a: 1/2, b: 1/2},
        b: {a: 1, b: 1/10000000000000000000000000000000000000000},
    };
    system.state_count();
}
