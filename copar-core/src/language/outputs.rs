//! The outputs of states, by number, and how those of a set are joined.

use foldhash::fast::RandomState;
use hashbrown::HashMap;

use crate::functors::{Const, Element, N};
use crate::table::Table;
use crate::{Functor, Label, Monoid};

/// The number of the neutral output.
pub(super) const NEUTRAL: u32 = 0;

pub struct Algebra<O> {
    pub(super) values: Table<O>,
    add: fn(&O, &O) -> O,
    sums: HashMap<[u32; 2], u32, RandomState>,
}

/// An [`Algebra`] without its type.
pub(super) trait Join {
    fn join(&mut self, left: u32, right: u32) -> u32;

    fn is_below(&mut self, left: u32, right: u32) -> bool {
        self.join(left, right) == right
    }
}

impl<O: Label> Algebra<O> {
    pub(super) fn new(neutral: O, add: fn(&O, &O) -> O) -> Self {
        let mut values = Table::default();
        values.add(neutral);
        Self { values, add, sums: HashMap::default() }
    }

    /// Whether a set's output stays the same when equivalent members are merged.
    pub(super) fn is_idempotent(&self) -> bool {
        self.values.iter().all(|value| (self.add)(value, value) == *value)
    }
}

impl<O: Label> Join for Algebra<O> {
    fn join(&mut self, left: u32, right: u32) -> u32 {
        let Self { values, add, sums } = self;
        if left == NEUTRAL || right == NEUTRAL {
            return left | right;
        }
        *sums.entry([left, right]).or_insert_with(|| {
            let sum = add(&values[left as usize], &values[right as usize]);
            values.intern(sum)
        })
    }
}

/// A constant that can be the output of an automaton.
pub trait Outcome: Functor<Value<u32> = <Self as Outcome>::Output> {
    type Output: Label;

    fn algebra() -> Algebra<Self::Output>;
}

impl Outcome for Element<bool> {
    type Output = bool;

    #[inline]
    fn algebra() -> Algebra<bool> {
        Algebra::new(false, |left, right| left | right)
    }
}

impl Outcome for N {
    type Output = u64;

    #[inline]
    fn algebra() -> Algebra<u64> {
        Algebra::new(0, |left, right| *left.max(right))
    }
}

impl<M: Monoid> Outcome for Const<M> {
    type Output = M;

    fn algebra() -> Algebra<M> {
        Algebra::new(M::neutral(), M::add)
    }
}

/// An output that can say "yes", as every state does for traces.
pub trait Acceptance {
    fn yes() -> Self;
}

impl Acceptance for bool {
    fn yes() -> Self {
        true
    }
}
