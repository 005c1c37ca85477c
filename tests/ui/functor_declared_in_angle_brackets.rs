use copar_core::functor;

functor! { Lts<A> = P(A * X); }

type System = functor!(2 * Lts<X>);

fn main() {}
