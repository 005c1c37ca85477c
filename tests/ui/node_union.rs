use copar_core::{Id, Node};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Id)]
struct TyId(u32);

#[derive(Node)]
#[copar(id = TyId)]
union Ty {
    id: TyId,
}

fn main() {}
