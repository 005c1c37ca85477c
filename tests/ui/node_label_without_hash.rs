use copar_core::{Id, Node};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Id)]
struct TyId(u32);

#[derive(Clone, PartialEq, Eq)]
struct Span(u32);

#[derive(Node)]
#[copar(id = TyId)]
struct Ty(#[copar(label)] Span);

fn main() {}
