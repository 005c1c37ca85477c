//! Sweeps: one pass that carries a difference along whole paths, where a round carries it one step.
//!
//! Equivalent states are equally far from a class, unless weights cancel. So the states at one
//! distance can be split at once, in place, and those at the next distance read their new classes.

use copar_syntax::{Monoid, Number, Operator};

use super::Partition;
use super::predecessors::Predecessors;
use super::signature::extend_if;
use super::values::{Hasher, Subject};
use crate::Error;
use crate::bitset::BitSet;
use crate::buckets::Buckets;
use crate::column::{Outline, Scratch};
use crate::mix::combine;
use crate::watch::Pulse;

/// With fewer layers, a sweep does little more than a round.
const FEWEST_LAYERS: usize = 8;

const MOST_SWEEPS: usize = 3;

/// Another sweep follows if more than one state in this many has moved.
const MANY: usize = 5;

/// The check takes the place of that sweep if at most one state in so many of a sample would move.
const RARE: usize = 50;
const SAMPLES: usize = 1024;

/// How many classes, the smallest first, are searched from while states are left.
const GOALS: usize = 4;

/// Whether edges could merge to nothing, so that equivalent states need not reach the same classes.
pub(super) fn can_cancel(part: &Outline<'_>) -> bool {
    let here = part.layer().is_some_and(|layer| match &layer.operator {
        Operator::Named(_) | Operator::Weighted(Monoid::Named(_)) => true,
        Operator::Weighted(Monoid::Sum(number)) if *number != Number::N => {
            layer.rationals.is_none_or(|weights| weights.iter().any(crate::Rational::is_negative))
        }
        _ => false,
    });
    here || part.children.iter().any(can_cancel)
}

/// Classes that separate no equivalent states, if those of `coarse` do not, and the dirty states:
/// the others of a class have one fingerprint, and differ from those. `None` if those are too few
/// to be worth a pass of their own.
pub(super) fn sweep(
    subject: Subject<'_>,
    coarse: Partition,
    index: &Predecessors,
    hasher: &mut Hasher,
    pulse: Pulse<'_>,
) -> Result<(Vec<u32>, Option<Vec<u32>>), Error> {
    let (layers, states) = (layers(&coarse, index, pulse)?, subject.states);
    let is_shallow = layers.starts.len() <= FEWEST_LAYERS.min(states.ilog2() as usize / 2);
    let (scratch, firsts, moved) = Default::default();
    let mut sweeps = Sweeps { classes: coarse.map.classes, scratch, firsts, moved, layers };
    if is_shallow {
        return Ok((sweeps.classes, Some(Vec::from_iter(0..states as u32))));
    }
    sweeps.separate_layers(coarse.firsts.len());
    for turn in 0..MOST_SWEEPS {
        let found = sweeps.sweep(subject, turn % 2 == 1, hasher, pulse)?;
        if found == states {
            sweeps.moved.clear();
        }
        if sweeps.moved.len() * MANY <= states {
            break;
        }
        if sweeps.looks_stable(subject, hasher) {
            return Ok((sweeps.classes, None));
        }
    }
    if sweeps.moved.len() * MANY > states {
        return Ok((sweeps.classes, Some(Vec::from_iter(0..states as u32))));
    }
    let mut dirty = Vec::new();
    index.all_of(&sweeps.moved, &mut dirty, &mut sweeps.scratch);
    Ok((sweeps.classes, Some(dirty)))
}

struct Sweeps {
    layers: Buckets<u32>,
    /// A class goes by its first state, so that no two layers share a number.
    classes: Vec<u32>,
    /// The states that the last sweep gave another number, until they are many.
    moved: Vec<u32>,
    firsts: Vec<u32>,
    scratch: Scratch,
}

impl Sweeps {
    fn count(&self) -> u32 {
        self.layers.starts.len() as u32 - 1
    }

    /// Splits each of `count` classes by layer.
    fn separate_layers(&mut self, count: usize) {
        // For each class, its latest layer and its first state there.
        let mut latest = vec![[u32::MAX; 2]; count];
        for layer in 0..self.count() {
            for &state in &self.layers[layer] {
                let class = &mut self.classes[state as usize];
                let latest = &mut latest[*class as usize];
                *latest = if latest[0] == layer { *latest } else { [layer, state] };
                *class = latest[1];
            }
        }
    }

    /// Counts the classes.
    fn sweep(
        &mut self,
        subject: Subject<'_>,
        is_inward: bool,
        hasher: &mut Hasher,
        mut pulse: Pulse<'_>,
    ) -> Result<usize, Error> {
        self.moved.clear();
        (0..self.count()).try_fold(0, |found, step| {
            let layer = if is_inward { self.count() - 1 - step } else { step };
            pulse.beat(subject.cells_of(self.layers[layer].len()), found)?;
            let fingerprints = hasher.of(subject, &self.layers[layer], &self.classes);
            Ok(found + self.split(layer, fingerprints))
        })
    }

    /// Whether nearly all of a sample of states have the fingerprint of the first of their class.
    fn looks_stable(&self, subject: Subject<'_>, hasher: &mut Hasher) -> bool {
        let sample = subject.sample(SAMPLES.min(subject.states / 4));
        let pairs = Vec::from_iter(sample.flat_map(|state| [state, self.classes[state as usize]]));
        let pairs = hasher.of(subject, &pairs, &self.classes).chunks(2);
        pairs.len() >= RARE * pairs.filter(|pair| pair[0] != pair[1]).count()
    }

    /// Splits the classes of a layer by a word for each state, and counts them.
    fn split(&mut self, layer: u32, words: &mut [u64]) -> usize {
        let Self { layers, classes, moved, firsts, scratch } = self;
        let states = &layers[layer];
        words
            .iter_mut()
            .zip(states)
            .for_each(|(word, &state)| *word = combine(*word, classes[state as usize]));
        firsts.resize(firsts.len().max(states.len()), 0);
        let found = scratch.repeats.firsts(words, firsts);
        extend_if(
            moved,
            states.iter().zip(&*firsts).map(|(&state, &first)| {
                let class = states[first as usize];
                (state, std::mem::replace(&mut classes[state as usize], class) != class)
            }),
        );
        moved.truncate(classes.len() / MANY + 1);
        found
    }
}

/// The states by their distance to a small class, each layer in ascending order.
fn layers(
    coarse: &Partition,
    index: &Predecessors,
    mut pulse: Pulse<'_>,
) -> Result<Buckets<u32>, Error> {
    let (classes, count) = (&coarse.map.classes, coarse.map.classes.len());
    let (mut unseen, mut marks, mut scratch) =
        (BitSet::full(count), BitSet::empty(count), Scratch::default());
    let (mut layers, mut layer) =
        (Buckets { starts: vec![0], items: Vec::with_capacity(count) }, Vec::new());
    for _ in 0..GOALS {
        unseen.list(&mut layer);
        let mut sizes = vec![0_u32; coarse.class_count()];
        layer.iter().for_each(|&state| sizes[classes[state as usize] as usize] += 1);
        let goal = (0..).zip(sizes).filter(|&(_, size)| size > 0).min_by_key(|&(_, size)| size);
        layer.retain(|&state| goal.is_some_and(|(goal, _)| classes[state as usize] == goal));
        layer.iter().for_each(|&state| unseen.remove(state));
        while !layer.is_empty() {
            pulse.beat(layer.len(), 0)?;
            let start = layers.items.len();
            layers.items.append(&mut layer);
            layers.starts.push(layers.items.len() as u32);
            index.step(&layers.items[start..], &mut unseen, &mut marks, &mut layer, &mut scratch);
        }
    }
    unseen.list(&mut layers.items);
    layers.starts.push(count as u32);
    Ok(layers)
}
