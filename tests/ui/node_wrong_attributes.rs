use copar_core::{Id, Node};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Id)]
struct TyId(u32);

#[derive(Node)]
#[copar(id = TyId, skip)]
enum Ty {
    #[copar(skip)]
    Int,
    Named(#[copar(label, skip)] u8, #[copar(ignore)] u8),
}

fn main() {}
