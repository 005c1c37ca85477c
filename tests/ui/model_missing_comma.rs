use copar_core::{coalgebra, functor};

functor! { System = P(X); }

fn main() {
    let system = coalgebra! { System;
        a: {a b},
        b: {},
    };
    system.state_count();
}
