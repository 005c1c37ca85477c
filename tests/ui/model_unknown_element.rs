use copar_core::{coalgebra, functor};

functor! { System = {red, black} * X; }

fn main() {
    let system = coalgebra! { System;
        a: (green, a),
    };
    system.state_count();
}
