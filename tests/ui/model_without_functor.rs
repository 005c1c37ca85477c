fn main() {
    let system = copar_core::coalgebra! { a: {a} };
    system.state_count();
}
