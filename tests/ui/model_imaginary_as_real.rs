use copar_core::{coalgebra, functor};

functor! { System = R^X; }

fn main() {
    let system = coalgebra! { System;
        a: {a: 1 + 2i},
    };
    system.state_count();
}
