//! Removes the cycles of silent steps, and orders the states along them.

use crate::Error;
use crate::buckets::Buckets;
use crate::transitions::{DIVERGENCE, SILENT, Step, Transitions};
use crate::watch::Pulse;

const OPEN: u32 = u32::MAX;

/// The strongly connected components of some steps. No step leads to a higher one.
pub(crate) struct Components {
    pub(crate) of: Vec<u32>,
    pub(crate) members: Buckets<u32>,
}

/// A state on the path of the search.
struct Visit {
    state: u32,
    next_step: u32,
    /// Where it is on the stack, counted from 1, and the lowest such place that it reaches.
    place: u32,
    lowest: u32,
}

/// Tarjan's algorithm, on the steps that it `follows`.
#[inline]
pub(crate) fn components(
    system: &Transitions,
    follows: impl Fn(u32, Step) -> bool,
    mut pulse: Pulse<'_>,
) -> Result<Components, Error> {
    let (states, Buckets { starts, items }) = (system.states(), &system.steps);
    let (mut of, mut places) = (vec![OPEN; states], vec![0; states]);
    let mut members = Buckets { starts: vec![0], items: Vec::with_capacity(states) };
    let (mut path, mut stack) = (Vec::<Visit>::new(), Vec::new());
    for root in 0..states as u32 {
        let mut entering = (places[root as usize] == 0).then_some(root);
        loop {
            if let Some(state) = entering.take() {
                stack.push(state);
                let place = stack.len() as u32;
                places[state as usize] = place;
                path.push(Visit { state, next_step: starts[state as usize], place, lowest: place });
                pulse.beat(system.steps.span(state).len(), 0)?;
            }
            let Some(visit) = path.last_mut() else { break };
            while entering.is_none() && visit.next_step < starts[visit.state as usize + 1] {
                let step = items[visit.next_step as usize];
                visit.next_step += 1;
                if follows(visit.state, step) && of[step.target as usize] == OPEN {
                    match places[step.target as usize] {
                        0 => entering = Some(step.target),
                        place => visit.lowest = visit.lowest.min(place),
                    }
                }
            }
            if entering.is_none()
                && let Some(Visit { place, lowest, .. }) = path.pop()
            {
                if lowest == place {
                    for state in stack.drain(place as usize - 1..) {
                        of[state as usize] = members.starts.len() as u32 - 1;
                        members.items.push(state);
                    }
                    members.starts.push(members.items.len() as u32);
                } else if let Some(caller) = path.last_mut() {
                    caller.lowest = caller.lowest.min(lowest);
                }
            }
        }
    }
    Ok(Components { of, members })
}

/// An equivalent system, and the state that each has become.
///
/// Its steps are sorted and differ, and each silent one that keeps the output leads to a lower state.
/// A state that has no other step than such a one is merged with its target.
#[inline]
pub(super) fn contract(
    system: &Transitions,
    keeps_divergence: bool,
    pulse: Pulse<'_>,
) -> Result<(Transitions, Vec<u32>), Error> {
    let mut pulse = pulse.during("contracting silent cycles");
    let Components { mut of, members } =
        components(system, |source, step| system.stays(source, step), pulse)?;
    let mut kept = Vec::new();
    for component in 0..members.starts.len() as u32 - 1 {
        let states = &members[component];
        let number = match (states, &system.steps[states[0]]) {
            (&[state], &[step]) if step.target != state && system.stays(state, step) => {
                of[step.target as usize]
            }
            _ => {
                kept.push(component);
                kept.len() as u32 - 1
            }
        };
        states.iter().for_each(|&state| of[state as usize] = number);
    }

    let (mut contracted, mut row) = (Transitions::new(system.labels), Vec::new());
    contracted.steps.items.reserve_exact(system.edges());
    for (number, component) in (0..).zip(kept) {
        for &state in &members[component] {
            for &Step { label, target } in &system.steps[state] {
                match (Step { label, target: of[target as usize] }) {
                    Step { label: SILENT, target } if target == number => {
                        row.extend(keeps_divergence.then_some(Step { label: DIVERGENCE, target }));
                    }
                    step => row.push(step),
                }
            }
        }
        pulse.beat(row.len(), 0)?;
        contracted.push_state(system.outputs[members[component][0] as usize], &mut row);
    }
    Ok((contracted, of))
}
