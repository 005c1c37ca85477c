use copar_core::{coalgebra, functor};

functor! { System = X^3; }

fn main() {
    let system = coalgebra! { System;
        a: {2: a, 0: a},
    };
    system.state_count();
}
