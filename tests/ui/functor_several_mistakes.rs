use copar_core::{Coalgebra, State, coalgebra, functor};

functor! {
    Twice = X^{a, a} * (Z, avg)^X;
    Open = "P(X";
    Tree = {leaf, node(X +)};
    Fine = P(X)
    Composed = Open(Fine(X));
}

fn root(_: TreeTerm<State>) -> Coalgebra<Fine> {
    coalgebra! { Fine; a: {} }
}

fn main() {
    root(TreeTerm::Leaf);
    coalgebra! { Twice; a: ({a: a}, {a: 1}) }.state_count();
    Coalgebra::<Composed>::builder();
}
