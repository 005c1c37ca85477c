use copar_core::functor;

functor! { System<A> = 2 * std::collections::HashMap<A, X>; }

fn main() {}
