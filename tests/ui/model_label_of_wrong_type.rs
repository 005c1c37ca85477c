use copar_core::{coalgebra, functor};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Action {
    Go,
}

functor! { System = P(Action * X); }

fn main() {
    let system = coalgebra! { System;
        a: {(Action::Go, a), (Option::Some(1), a)},
    };
    system.state_count();
}
