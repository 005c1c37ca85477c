use copar_core::{coalgebra, functor};

functor! { System = P(char * X); }

fn main() {
    let system = coalgebra! { System;
        a: {a},
    };
    system.state_count();
}
