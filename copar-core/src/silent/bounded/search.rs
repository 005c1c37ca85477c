//! Splits a block into the states that reach a splitter by inert steps, and those that avoid it.
//!
//! Both parts are searched backwards, and whichever has cost less goes on. So the one that is found
//! first has cost no more than the smaller, and the other search no more than that.

use super::graph::Graph;

pub(super) struct Search {
    /// Whether a state is known to reach the splitter.
    reaches: Vec<bool>,
    /// For each state, how many of its inert steps are known to lead to states that avoid it.
    avoided: Vec<u32>,
    counted: Vec<u32>,
    /// The states whose inert steps all do. Each avoids the splitter unless it has a step in it.
    candidates: Vec<u32>,
    reaching: Vec<u32>,
    avoiding: Vec<u32>,
    pub(super) visits: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Reaching,
    Avoiding,
}

/// Where a search takes place.
pub(super) struct Ground<'a> {
    pub(super) graph: &'a Graph<'a>,
    pub(super) block_of: &'a [u32],
    /// For each state, how many inert steps it has.
    pub(super) inert: &'a [u32],
}

impl Search {
    #[inline]
    pub(super) fn new(states: usize) -> Self {
        let (counted, candidates, reaching, avoiding) = Default::default();
        let (reaches, avoided) = (vec![false; states], vec![0; states]);
        Self { reaches, avoided, counted, candidates, reaching, avoiding, visits: 0 }
    }

    #[inline]
    pub(super) fn found(&self, side: Side) -> &[u32] {
        if side == Side::Reaching { &self.reaching } else { &self.avoiding }
    }

    /// `sources` are the states with a step in the splitter, and `others` the bottom states without.
    /// Gives the side that was [`found`](Self::found), or `None` if one is empty.
    #[inline]
    pub(super) fn run(
        &mut self,
        Ground { graph, block_of, inert }: Ground<'_>,
        sources: impl Iterator<Item = u32>,
        is_source: impl Fn(u32) -> bool,
        mut others: impl Iterator<Item = u32>,
    ) -> Option<Side> {
        let Self { reaches, avoided, counted, candidates, reaching, avoiding, .. } = self;
        let mut sources = sources.peekable();
        sources.peek()?;
        candidates.push(others.next()?);
        reaching.clear();
        avoiding.clear();
        let block = block_of[candidates[0] as usize];
        let inert_sources = |state| {
            graph.silent_sources(state).filter(|&source| block_of[source as usize] == block)
        };
        let cost = |next: Option<&u32>| next.map_or(1, |&state| graph.weight(state));
        let (mut spent, mut expanded) = ([0; 2], 0);
        let side = loop {
            let after =
                [spent[0] + cost(reaching.get(expanded)), spent[1] + cost(candidates.last())];
            if after[0] < after[1] {
                spent[0] = after[0];
                let next = reaching.get(expanded).copied();
                let mut add = |state: u32| {
                    reaching.extend((!reaches[state as usize]).then_some(state));
                    reaches[state as usize] = true;
                };
                if let Some(state) = next {
                    inert_sources(state).for_each(add);
                    expanded += 1;
                } else if let Some(source) = sources.next() {
                    add(source);
                } else {
                    break Side::Reaching;
                }
                continue;
            }
            spent[1] = after[1];
            match candidates.pop() {
                // It becomes a bottom state, which happens only once and so pays for the look.
                Some(state) if inert[state as usize] > 0 && is_source(state) => {}
                Some(state) => {
                    avoiding.push(state);
                    for source in inert_sources(state) {
                        let count = &mut avoided[source as usize];
                        *count += 1;
                        counted.extend((*count == 1).then_some(source));
                        candidates.extend((*count == inert[source as usize]).then_some(source));
                    }
                }
                None => match others.next() {
                    Some(bottom) => candidates.push(bottom),
                    None => break Side::Avoiding,
                },
            }
        };
        candidates.clear();
        counted.drain(..).for_each(|state| avoided[state as usize] = 0);
        reaching.iter().for_each(|&state| reaches[state as usize] = false);
        self.visits += spent[0] + spent[1];
        Some(side)
    }
}
