use copar_core::{Id, Node};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Id)]
struct TyId(u32);

#[derive(Node)]
#[copar(id = TyId)]
struct Ty(std::collections::BTreeMap<TyId, u8>);

fn main() {}
