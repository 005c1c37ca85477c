use copar_core::{coalgebra, functor};

functor! { System = {leaf, node(X, X)}; }

fn main() {
    let system = coalgebra! { System;
        a: node(b),
        b: leaf(a),
        c: node,
    };
    system.state_count();
}
