use copar_core::{coalgebra, functor};

functor! { System = X^{left, right}; }

fn main() {
    let system = coalgebra! { System;
        a: {left: a, left: a},
    };
    system.state_count();
}
