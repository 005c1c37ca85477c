//! The reachable part: a search along the edges of the encoding.

use super::Reduction;
use crate::bitset::BitSet;
use crate::column::Successors;
use crate::refine::{ClassMap, DROPPED};
use crate::{Coalgebra, Functor};

impl<F: Functor> Coalgebra<F> {
    /// The part that the initial states reach, in linear time. If none is initial, the whole system.
    ///
    /// Weights can cancel, so the quotient of a reachable system need not be reachable.
    pub fn reachable(&self) -> Reduction<F> {
        self.trimmed().unwrap_or_else(|| {
            let states = self.frame.states;
            Reduction {
                system: self.clone(),
                map: ClassMap::new((0..states as u32).collect(), states),
            }
        })
    }

    /// The reachable part, unless that is everything.
    fn trimmed(&self) -> Option<Reduction<F>> {
        let kept = self.search()?;
        let mut map = vec![DROPPED; self.frame.states];
        (0..).zip(&kept).for_each(|(new, &old)| map[old as usize] = new);
        Some(Reduction { system: self.restrict(&kept, &map), map: ClassMap::new(map, kept.len()) })
    }

    /// The reachable states in ascending order, unless all are or none is initial.
    fn search(&self) -> Option<Vec<u32>> {
        let (states, initial) = (self.frame.states, self.initial_states());
        if initial.is_empty() {
            return None;
        }
        let (mut seen, mut queue) = (BitSet::empty(states), Vec::with_capacity(states));
        queue.extend(initial.iter().map(|state| state.0).filter(|&state| seen.insert(state)));
        let (mut successors, batch, mut done) = (Successors::default(), self.batch_size(), 0);
        while queue.len() < states {
            if done == queue.len() {
                queue.clear();
                seen.list(&mut queue);
                return Some(queue);
            }
            let end = queue.len().min(done + batch);
            let (_, targets) = successors.of(&self.column, &queue[done..end]);
            queue.extend(targets.iter().filter(|&&target| seen.insert(target)));
            done = end;
        }
        None
    }
}

impl<F: Functor> Reduction<F> {
    /// Drops what no initial state reaches, in linear time. The map still starts at the old states.
    pub fn into_reachable(self) -> Self {
        let Some(Reduction { system, map: kept }) = self.system.trimmed() else { return self };
        let mut classes = self.map.classes;
        for class in classes.iter_mut().filter(|class| **class != DROPPED) {
            *class = kept.classes[*class as usize];
        }
        Self { map: ClassMap::new(classes, system.frame.states), system }
    }
}
