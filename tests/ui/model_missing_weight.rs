use copar_core::{coalgebra, functor};

functor! { System = D(X); }

fn main() {
    let system = coalgebra! { System;
        a: {a},
    };
    system.state_count();
}
