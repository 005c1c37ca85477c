//! Peeling: the states that no cycle reaches are settled once each, after the rest.
//!
//! What is left when states without predecessors are removed, again and again, is closed under
//! successors. So it can be refined alone. A state whose successors all have their final classes is
//! equivalent to a class exactly if it has that class's value.

use super::Partition;
use super::signature::Groups;
use super::values::{Hasher, Subject};
use crate::Error;
use crate::buckets::Buckets;
use crate::column::Successors;
use crate::watch::Pulse;

/// How many states are fingerprinted at once.
const WAVE: usize = 1 << 14;

pub(super) struct Peeled {
    /// An edge from a layer leads to a later one, or to the core.
    layers: Buckets<u32>,
    /// The other states, in ascending order.
    pub(super) core: Vec<u32>,
    /// The place in the core of each of its states.
    pub(super) places: Vec<u32>,
}

/// `counts` has how many edges lead to each state. `None` if fewer than `least` states come off.
pub(super) fn peel(
    subject: Subject<'_>,
    counts: &[u32],
    least: usize,
    mut pulse: Pulse<'_>,
) -> Result<Option<Peeled>, Error> {
    let mut waiting = counts[..subject.states].to_vec();
    let sources = (0..subject.states as u32).filter(|&state| waiting[state as usize] == 0);
    let (mut order, mut starts) = (Vec::from_iter(sources), vec![0]);
    let (mut successors, mut done, batch) = (Successors::default(), 0, subject.batch);
    while done < order.len() {
        let end = order.len();
        for start in (done..end).step_by(batch) {
            let targets =
                subject.values.targets(&order[start..end.min(start + batch)], &mut successors);
            pulse.beat(targets.len() + 1, 0)?;
            let mut count = order.len();
            order.resize(count + targets.len(), 0);
            for &target in targets {
                waiting[target as usize] -= 1;
                order[count] = target;
                count += usize::from(waiting[target as usize] == 0);
            }
            order.truncate(count);
        }
        starts.push(end as u32);
        done = end;
    }
    if order.len() < least {
        return Ok(None);
    }
    let core =
        Vec::from_iter((0..subject.states as u32).filter(|&state| waiting[state as usize] > 0));
    (0..).zip(&core).for_each(|(place, &state)| waiting[state as usize] = place);
    Ok(Some(Peeled { layers: Buckets { starts, items: order }, core, places: waiting }))
}

impl Peeled {
    /// The class of each state, given those of the core. A collision can only merge classes, unless
    /// it is between two of the core: then there is no result.
    pub(super) fn settle(
        self,
        subject: Subject<'_>,
        of_core: &Partition,
        hasher: &mut Hasher,
        mut pulse: Pulse<'_>,
    ) -> Result<Option<Vec<u32>>, Error> {
        let Self { layers, core, places: mut classes } = self;
        core.iter()
            .zip(&of_core.map.classes)
            .for_each(|(&state, &class)| classes[state as usize] = class);
        let firsts = Vec::from_iter(of_core.firsts.iter().map(|&place| core[place as usize]));
        let mut known = Groups::default();
        firsts
            .chunks(WAVE)
            .for_each(|states| _ = known.number(states, hasher.of(subject, states, &classes)));
        if known.count() < firsts.len() {
            return Ok(None);
        }
        for layer in (0..layers.starts.len() as u32 - 1).rev() {
            for states in layers[layer].chunks(WAVE) {
                for member in known.number(states, hasher.of(subject, states, &classes)) {
                    classes[member.state as usize] = member.group;
                }
                pulse.beat(subject.cells_of(states.len()), known.count())?;
            }
        }
        Ok(Some(classes))
    }
}
