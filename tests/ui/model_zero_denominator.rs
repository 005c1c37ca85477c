use copar_core::{coalgebra, functor};

functor! { System = D(X); }

fn main() {
    let system = coalgebra! { System;
        a: {a: 1/0},
    };
    system.state_count();
}
