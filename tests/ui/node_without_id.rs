use copar_core::{Id, Node};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Id)]
struct TyId(u32);

#[derive(Node)]
struct Ty(TyId);

fn main() {}
