//! A map from states to classes, and back.

use std::sync::OnceLock;

use crate::State;
use crate::buckets::running_sums;

/// The class of a state that has none.
const DROPPED: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(crate) struct ClassMap {
    pub(crate) classes: Vec<u32>,
    count: usize,
    /// Made when it is first asked for.
    inverse: OnceLock<Inverse>,
}

#[derive(Clone, Debug)]
struct Inverse {
    starts: Vec<u32>,
    members: Vec<State>,
}

impl ClassMap {
    #[inline]
    pub(crate) fn new(classes: Vec<u32>, count: usize) -> Self {
        Self { classes, count, inverse: OnceLock::new() }
    }

    pub(crate) fn identity(states: usize) -> Self {
        Self::new((0..states as u32).collect(), states)
    }

    /// Numbers the `kept` states in order, and drops the others.
    pub(crate) fn keeping(kept: &[u32], states: usize) -> Self {
        let mut classes = vec![DROPPED; states];
        (0..).zip(kept).for_each(|(new, &old)| classes[old as usize] = new);
        Self::new(classes, kept.len())
    }

    /// This map followed by one on its classes.
    pub(crate) fn then(mut self, next: &Self) -> Self {
        for class in self.classes.iter_mut().filter(|class| **class != DROPPED) {
            *class = next.classes[*class as usize];
        }
        Self::new(self.classes, next.count)
    }

    pub(crate) fn class_of(&self, state: State) -> Option<u32> {
        self.classes.get(state.index()).copied().filter(|&class| class != DROPPED)
    }

    /// The members of a class in ascending order; none if it is out of range.
    pub(crate) fn members(&self, class: usize) -> &[State] {
        if class >= self.count {
            return &[];
        }
        let Inverse { starts, members } = self.inverse.get_or_init(|| self.invert());
        &members[starts[class] as usize..starts[class + 1] as usize]
    }

    fn invert(&self) -> Inverse {
        let pairs = || self.classes.iter().enumerate().filter(|&(_, &class)| class != DROPPED);
        let mut starts = vec![0; self.count + 1];
        pairs().for_each(|(_, &class)| starts[class as usize] += 1);
        let mut members = vec![State(0); running_sums(&mut starts)];
        for (state, &class) in pairs().rev() {
            starts[class as usize] -= 1;
            members[starts[class as usize] as usize] = State(state as u32);
        }
        Inverse { starts, members }
    }
}
