//! Peeling: the states that no cycle reaches are settled once each, after the rest.
//!
//! What is left when states without predecessors are removed, again and again, is closed under
//! successors. So it can be refined alone. A state whose successors all have their final classes is
//! equivalent to a class exactly if it has that class's value.

use super::Partition;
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
    let (mut successors, mut done, batch) = (Successors::default(), 0, subject.batch());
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
        let mut known = Numbering::default();
        firsts.chunks(WAVE).for_each(|states| known.number(hasher.of(subject, states, &classes)));
        if known.fingerprints.len() < firsts.len() {
            return Ok(None);
        }
        for layer in (0..layers.starts.len() as u32 - 1).rev() {
            for states in layers[layer].chunks(WAVE) {
                let numbers = hasher.of(subject, states, &classes);
                known.number(numbers);
                states
                    .iter()
                    .zip(numbers)
                    .for_each(|(&state, number)| classes[state as usize] = *number as u32);
                pulse.beat(subject.cells_of(states.len()), known.fingerprints.len())?;
            }
        }
        Ok(Some(classes))
    }
}

/// Numbers fingerprints in the order in which they first come.
#[derive(Default)]
struct Numbering {
    fingerprints: Vec<u64>,
    index: hashbrown::HashTable<u32>,
}

impl Numbering {
    /// Replaces each fingerprint by its number.
    fn number(&mut self, words: &mut [u64]) {
        let (Self { fingerprints, index }, hash) =
            (self, |word| crate::mix::spread(word, 0).rotate_left(32));
        if index.capacity() < fingerprints.len() + words.len() {
            index.reserve(3 * fingerprints.len() + words.len(), |&number| {
                hash(fingerprints[number as usize])
            });
        }
        for word in words {
            let old = |&number: &u32| fingerprints[number as usize];
            let entry =
                index.entry(hash(*word), |number| old(number) == *word, |number| hash(old(number)));
            let number = *entry.or_insert(fingerprints.len() as u32).get();
            fingerprints.extend((number as usize == fingerprints.len()).then_some(*word));
            *word = number.into();
        }
    }
}
