use copar_core::{Id, Node};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Id)]
struct TyId(u32);

struct Span(u32);

#[derive(Node)]
#[copar(id = TyId)]
enum Ty {
    Int,
    Named { span: Span, of: TyId },
}

fn main() {}
