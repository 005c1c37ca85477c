fn main() {
    let system = copar_core::coalgebra! { String; a: {a} };
    system.state_count();
}
