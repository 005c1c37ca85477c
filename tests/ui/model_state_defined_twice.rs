use copar_core::{coalgebra, functor};

functor! { System = P(X); }

fn main() {
    let system = coalgebra! { System;
        alpha: {},
        alpha: {alpha},
    };
    system.state_count();
}
