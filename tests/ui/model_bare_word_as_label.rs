use copar_core::{coalgebra, functor};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Action {
    Go,
}

functor! { System = P(Action * X); }

fn main() {
    let system = coalgebra! { System;
        a: {(Go, a)},
    };
    system.state_count();
}
