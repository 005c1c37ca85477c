use copar_core::Id;

#[derive(Clone, Copy, Id)]
struct Signed(i32);

#[derive(Clone, Copy, Id)]
struct Two(u32, u32);

fn main() {}
