use copar_core::{coalgebra, functor};

functor! { System = P(X); }

fn main() {
    let system = coalgebra! { System;
        alpha: {betta, nowhere},
        beta: {alpah},
    };
    system.state_count();
}
