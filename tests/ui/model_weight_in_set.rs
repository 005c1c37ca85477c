use copar_core::{coalgebra, functor};

functor! { System = P(X); }

fn main() {
    let system = coalgebra! { System;
        a: {a: 1/2, b: 1/2},
        b: {},
    };
    system.state_count();
}
