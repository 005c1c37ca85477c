use copar_core::{coalgebra, functor};

functor! { System = 3 * X; }

fn main() {
    let system = coalgebra! { System;
        a: (3, a),
    };
    system.state_count();
}
