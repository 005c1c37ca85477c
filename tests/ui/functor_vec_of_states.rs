use copar_core::functor;

functor! { System = "2 × Vec<X>"; }

fn main() {}
