use copar_core::{coalgebra, functor};

functor! { System = P(X); }

fn main() {
    let system = coalgebra! { System;
        @initial strat;
        start: {},
    };
    system.state_count();
}
