//! The classes of a DTMC, after Baier and Hermanns (CAV 1997).
//!
//! A state that can leave its class in one step has a *colour*: its distribution, given that it
//! does. Any other state has the colour of all those that it can reach first, or else is *mixed*.
//! Only the states that have moved, or have a step to one that has, can have a new colour.

use std::collections::BTreeMap;

use crate::Error;
use crate::bitset::BitSet;
use crate::buckets::Buckets;
use crate::refine::History;
use crate::table::Table;
use crate::transitions::{Chain, reach};
use crate::watch::Pulse;

const CLEAN: u32 = u32::MAX;
const MIXED: u32 = u32::MAX - 1;

struct Rounds<'a> {
    chain: &'a Chain,
    rewarded: &'a [bool],
    sources: Buckets<u32>,
    history: History,
    sizes: Vec<u32>,
    colours: Vec<u32>,
    /// The states whose colour is not [`CLEAN`].
    painted: Vec<u32>,
    /// For each state, whether it takes its colour from no other.
    has_own_colour: Vec<bool>,
}

/// Takes up to one round per class. Each costs at most the size of the chain.
#[inline]
pub(super) fn refine(chain: &Chain, rewarded: &[bool], pulse: Pulse<'_>) -> Result<History, Error> {
    let (states, sources) = (chain.system.states(), chain.system.sources(|_| true));
    let mut history = History::new(states);
    history.split_by(&chain.system.outputs);
    history.split_by(&can_leave(chain, rewarded, &sources));
    let mut sizes = vec![0; history.class_count()];
    history.classes.iter().for_each(|&class| sizes[class as usize] += 1);
    let (colours, has_own_colour) = (vec![CLEAN; states], vec![false; states]);
    let mut rounds = Rounds {
        chain,
        rewarded,
        sources,
        history,
        sizes,
        colours,
        painted: vec![],
        has_own_colour,
    };
    let (mut dirty, mut pulse) = (Vec::from_iter(0..states as u32), pulse.during("refining"));
    while !dirty.is_empty() {
        rounds.paint(&dirty, &mut pulse)?;
        rounds.spread();
        let moved = rounds.split();
        dirty =
            moved.iter().flat_map(|&state| &rounds.sources[state]).chain(&moved).copied().collect();
        dirty.sort_unstable();
        dirty.dedup();
    }
    Ok(rounds.history)
}

/// 1 for the states that reach another output, and for those with a reward.
#[inline]
fn can_leave(Chain { system, .. }: &Chain, rewarded: &[bool], sources: &Buckets<u32>) -> Vec<u32> {
    let output = |state: u32| system.outputs[state as usize];
    let leaves = |&state: &u32| {
        rewarded.get(state as usize) == Some(&true)
            || system.steps[state].iter().any(|step| output(step.target) != output(state))
    };
    let (states, mut found) = (0..system.states() as u32, BitSet::empty(system.states()));
    let mut leaving = states.clone().filter(leaves).collect();
    reach(&mut leaving, &mut found, |state| sources[state].iter().copied());
    states.map(|state| found.contains(state).into()).collect()
}

impl Rounds<'_> {
    #[inline]
    fn paint(&mut self, dirty: &[u32], pulse: &mut Pulse<'_>) -> Result<(), Error> {
        let (mut palette, class_of) =
            (Table::default(), |state: u32| self.history.classes[state as usize]);
        for &state in dirty.iter().filter(|&&state| self.sizes[class_of(state) as usize] > 1) {
            let colour = match self.rewarded.get(state as usize) {
                Some(true) => self.chain.flows(state, class_of, None),
                _ => self.chain.exits(state, class_of),
            };
            if !colour.is_empty() {
                self.has_own_colour[state as usize] = true;
                self.colours[state as usize] = palette.intern(colour);
                self.painted.push(state);
            }
            pulse.beat(16 * self.chain.system.steps.span(state).len(), self.sizes.len())?;
        }
        Ok(())
    }

    /// Takes the colours backwards. A state that also reaches a clean one is mixed.
    #[inline]
    fn spread(&mut self) {
        let own = self.painted.len();
        self.carry(self.painted.clone());
        let (steps, colours) = (&self.chain.system.steps, &self.colours);
        let reaches_clean =
            |&state: &u32| steps[state].iter().any(|step| colours[step.target as usize] == CLEAN);
        let mixed: Vec<_> = self.painted[own..].iter().copied().filter(reaches_clean).collect();
        mixed.iter().for_each(|&state| self.colours[state as usize] = MIXED);
        self.carry(mixed);
    }

    #[inline]
    fn carry(&mut self, mut stack: Vec<u32>) {
        let Self { sources, history, colours, painted, has_own_colour, .. } = self;
        while let Some(state) = stack.pop() {
            for &source in &sources[state] {
                let [from, to] = [source, state].map(|state| state as usize);
                let is_new = colours[from] != colours[to] && colours[from] != MIXED;
                if is_new && !has_own_colour[from] && history.classes[from] == history.classes[to] {
                    painted.extend((colours[from] == CLEAN).then_some(source));
                    colours[from] = if colours[from] == CLEAN { colours[to] } else { MIXED };
                    stack.push(source);
                }
            }
        }
    }

    /// Gives the states that have moved. Clean states stay, and where there is none, the most do.
    #[inline]
    fn split(&mut self) -> Vec<u32> {
        let mut classes = BTreeMap::<u32, BTreeMap<u32, Vec<u32>>>::new();
        for state in self.painted.drain(..) {
            let colour = std::mem::replace(&mut self.colours[state as usize], CLEAN);
            classes
                .entry(self.history.classes[state as usize])
                .or_default()
                .entry(colour)
                .or_default()
                .push(state);
        }
        self.history.next_round();
        let mut moved = Vec::new();
        for (class, parts) in classes {
            let mut parts: Vec<_> = parts.into_values().collect();
            parts.sort_by_key(Vec::len);
            for part in parts {
                if part.len() < self.sizes[class as usize] as usize {
                    let new = self.history.add_class(class);
                    self.sizes[class as usize] -= part.len() as u32;
                    self.sizes.push(part.len() as u32);
                    part.iter().for_each(|&state| self.history.classes[state as usize] = new);
                    moved.extend(part);
                }
            }
        }
        moved
    }
}
