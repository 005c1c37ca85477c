use copar_core::{Id, Node};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Id)]
struct TyId(u32);

struct Cache;

#[derive(Node)]
#[copar(id = TyId)]
struct Ty(#[copar(skip)] Cache);

fn main() {}
