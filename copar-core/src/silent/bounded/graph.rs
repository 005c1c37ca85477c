//! The steps of a system, backwards.

use super::NONE;
use crate::buckets::Buckets;
use crate::transitions::{SILENT, Transitions};

pub(super) struct Graph<'a> {
    pub(super) system: &'a Transitions,
    /// The steps into each state, the silent ones first.
    pub(super) arrivals: Buckets<Arrival>,
    /// The silent steps from each state: the target, and the place among all arrivals.
    pub(super) departures: Buckets<(u32, u32)>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Arrival {
    pub(super) label: u32,
    pub(super) source: u32,
    pub(super) fan: u32,
}

impl<'a> Graph<'a> {
    /// No step is in a fan yet.
    #[inline]
    pub(super) fn new(system: &'a Transitions) -> Self {
        let states = 0..system.states() as u32;
        let arrivals = Buckets::new(states.len(), |add| {
            for is_silent in [true, false] {
                for source in states.clone() {
                    let steps = system.steps[source].iter();
                    for step in steps.filter(|step| (step.label == SILENT) == is_silent) {
                        add(step.target, Arrival { label: step.label, source, fan: NONE });
                    }
                }
            }
        });
        let departures = Buckets::new(states.len(), |add| {
            for target in states.clone() {
                let steps = arrivals.span(target).zip(&arrivals[target]);
                for (place, arrival) in steps.take_while(|(_, arrival)| arrival.label == SILENT) {
                    add(arrival.source, (target, place as u32));
                }
            }
        });
        Self { system, arrivals, departures }
    }

    #[inline]
    pub(super) fn silent_sources(&self, state: u32) -> impl Iterator<Item = u32> {
        let silent = self.arrivals[state].iter().take_while(|arrival| arrival.label == SILENT);
        silent.map(|arrival| arrival.source)
    }

    /// What it costs at most to search from a state, and to move it.
    #[inline]
    pub(super) fn weight(&self, state: u32) -> usize {
        1 + self.arrivals.span(state).len() + self.system.steps.span(state).len()
    }
}
