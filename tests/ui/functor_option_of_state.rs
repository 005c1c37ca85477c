use copar_core::functor;

functor! { System = char * Option<X>; }

fn main() {}
