use copar_core::{coalgebra, functor};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Action {
    Go,
}

functor! { System = P(X); }

fn main() {
    let system = coalgebra! { System;
        a: {Action::Go},
    };
    system.state_count();
}
