use copar_core::{coalgebra, functor};

functor! { System = {leaf, node(X, X)}; }

fn main() {
    let system = coalgebra! { System;
        a: nod(b, b),
        b: leaf,
    };
    system.state_count();
}
