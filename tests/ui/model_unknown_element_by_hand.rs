use copar_core::{Finite, coalgebra, functor};

struct Switch(bool);

impl Finite for Switch {
    const NAMES: &'static [&'static str] = &["off", "on"];
    type Array<T> = [T; 2];

    fn index(&self) -> usize {
        self.0.into()
    }

    fn from_index(index: usize) -> Option<Self> {
        (index < 2).then_some(Self(index == 1))
    }
}

fn main() {
    coalgebra! { functor!(X^Switch); a: {off: a, up: a} }.state_count();
}
