use copar_core::{coalgebra, functor};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Action {
    Go,
}

functor! { System = P(Action * D(X)); }

fn main() {
    let system = coalgebra! { System;
        @initial s;
        start: {(Action::Go, {stop: 1/2})},
        stop: {('x', {strat: 1})},
        stop: {(Action::Go)},
    };
    system.state_count();
}
