use copar_core::{coalgebra, functor};

functor! { System = D(X); }

fn main() {
    let system = coalgebra! { System;
        a: {a: 1/2, b: 1/3},
        b: {a: 0.5, b: 0.4},
        c: {a: 0.333333, b: 2/3},
    };
    system.state_count();
}
