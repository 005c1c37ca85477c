use copar_core::{Branching, Coalgebra, functor};

functor! { Mdp = "P(char × D(X))"; }

fn classes(system: &Coalgebra<Mdp>) {
    let _ = system.modulo(Branching);
}

fn main() {}
