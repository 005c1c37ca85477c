use copar_core::{coalgebra, functor};

functor! { System = u8 * X; }

fn main() {
    let system = coalgebra! { System;
        a: (256, a),
    };
    system.state_count();
}
