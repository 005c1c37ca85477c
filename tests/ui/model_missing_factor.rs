use copar_core::{coalgebra, functor};

functor! { System = 2 * X * X; }

fn main() {
    let system = coalgebra! { System;
        a: (true, a),
    };
    system.state_count();
}
