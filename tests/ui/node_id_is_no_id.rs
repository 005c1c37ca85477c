use copar_core::Node;

#[derive(Node)]
#[copar(id = u32)]
struct Ty(u32);

fn main() {}
