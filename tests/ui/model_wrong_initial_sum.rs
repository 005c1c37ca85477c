use copar_core::{coalgebra, functor};

functor! { System = P(X); }

fn main() {
    let system = coalgebra! { System;
        @initial {a: 1/2};
        a: {},
    };
    system.state_count();
}
