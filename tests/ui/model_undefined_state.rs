use copar_core::{coalgebra, functor};

functor! { System = P(X); }

fn main() {
    let system = coalgebra! { System;
        alpha: {beta},
        beta: {alpah},
    };
    system.state_count();
}
