//! The reachable part: a search along the edges of the encoding.

use super::Reduction;
use crate::bitset::BitSet;
use crate::column::Successors;
use crate::refine::ClassMap;
use crate::{Coalgebra, Functor, State};

/// A breadth-first search.
struct Search {
    seen: BitSet,
    queue: Vec<u32>,
    done: usize,
    states: usize,
}

impl<F: Functor> Coalgebra<F> {
    /// The part that the initial states reach, in linear time. If none is initial, the whole system.
    ///
    /// Weights can cancel, so the quotient of a reachable system need not be reachable.
    pub fn reachable(&self) -> Reduction<F> {
        let whole =
            || Reduction { system: self.clone(), map: ClassMap::identity(self.frame.states) };
        self.trimmed().unwrap_or_else(whole)
    }

    /// The reachable part, unless that is everything.
    fn trimmed(&self) -> Option<Reduction<F>> {
        let mut search = Search::new(self.initial_states(), self.frame.states)?;
        let (mut successors, batch) = (Successors::default(), self.batch_size());
        while let Some(states) = search.next_batch(batch) {
            let targets = successors.targets_of(&self.column, states);
            search.add(targets);
        }
        let kept = search.finish()?;
        let map = ClassMap::keeping(&kept, self.frame.states);
        Some(Reduction { system: self.restrict(&kept, &map.classes), map })
    }
}

impl<F: Functor> Reduction<F> {
    /// Drops what no initial state reaches, in linear time. The map still starts at the old states.
    pub fn into_reachable(self) -> Self {
        let Some(Reduction { system, map }) = self.system.trimmed() else { return self };
        Self { map: self.map.then(&map), system }
    }
}

impl Search {
    fn new(initial: &[State], states: usize) -> Option<Self> {
        initial.first()?;
        let mut search = Self {
            seen: BitSet::empty(states),
            queue: Vec::with_capacity(states),
            done: 0,
            states,
        };
        initial.iter().for_each(|state| search.add(&[state.0]));
        Some(search)
    }

    fn add(&mut self, states: &[u32]) {
        self.queue.extend(states.iter().filter(|&&state| self.seen.insert(state)));
    }

    fn next_batch(&mut self, most: usize) -> Option<&[u32]> {
        let (start, found) = (self.done, self.queue.len());
        self.done = found.min(start + most);
        (start < found && found < self.states).then(|| &self.queue[start..self.done])
    }

    /// The states that were found, in ascending order, unless those are all.
    fn finish(mut self) -> Option<Vec<u32>> {
        if self.queue.len() == self.states {
            return None;
        }
        self.queue.clear();
        self.seen.list(&mut self.queue);
        Some(self.queue)
    }
}
