//! Chooses, by cheap looks at a large system, whether peeling or a sweep will save it rounds.

use super::predecessors::Predecessors;
use super::values::{Hasher, Subject};
use super::{Effort, Options, Partition, Start, Step, peel, sweep};
use crate::bitset::BitSet;
use crate::column::{Content, Outline, Rows, Scratch, Silent, Successors};
use crate::watch::Pulse;
use crate::{Coalgebra, Error, Functor};

/// Smaller systems are refined before a look would pay.
const FEWEST_STATES: usize = 1 << 12;

/// With more edges per state, counting them costs too much, and few systems are deep.
const MOST_EDGES_PER_STATE: usize = 16;

/// A system is deep if this many steps reach less than one state in so many.
const DEPTH: usize = 24;
const SMALL_PART: usize = 32;

const SAMPLES: usize = 256;

impl<F: Functor> Coalgebra<F> {
    pub(super) fn head_start(
        &self,
        coarse: Partition,
        options: &Options,
        pulse: Pulse<'_>,
    ) -> Result<Step, Error> {
        let (subject, handicap) = (self.subject(), options.handicap.unwrap_or_default());
        let is_large = subject.states >= FEWEST_STATES
            && self.edge_count() <= MOST_EDGES_PER_STATE * subject.states;
        if handicap.shortcuts.is_none() && !(is_large && options.has_shortcuts()) {
            return Ok(Step::rounds(coarse));
        }
        let (expr, mut hasher) = (self.expr(), Hasher::new(handicap.fingerprint_mask));
        let root = Outline::of::<Silent>(&self.column, &expr);
        let [peels, sweeps] = handicap
            .shortcuts
            .unwrap_or_else(|| [is_deep(subject) || is_uniform(subject, &coarse, &mut hasher); 2]);
        let may_sweep = !sweep::can_cancel(&root);
        if !peels && !sweeps {
            return Ok(Step::Rounds(
                coarse,
                Start::All { may_sweep: may_sweep && options.has_shortcuts() },
            ));
        }
        let counts = predecessor_counts(&root, subject.states);
        let least = if handicap.shortcuts.is_some() { 1 } else { subject.states / 2 };
        if peels && let Some(peeled) = peel::peel(subject, &counts, least, pulse)? {
            drop(counts);
            // Every state of the core has a predecessor there, so it is not peeled again.
            let of_core =
                self.restrict_values(&peeled.core, &peeled.places).refine(options, pulse)?;
            let classes = peeled.settle(subject, &of_core, &mut hasher, pulse)?;
            let visits = coarse.effort.visits + of_core.effort.visits + hasher.visits();
            let settled = classes.map(|classes| {
                Partition::new(classes, self.frame.identity, Effort { visits, ..of_core.effort })
            });
            return Ok(settled.map_or(Step::rounds(coarse), |it| Step::Check(it, None)));
        }
        match sweeps && may_sweep {
            true => swept(subject, &root, coarse, counts, hasher, pulse),
            false => Ok(Step::rounds(coarse)),
        }
    }

    /// For a system that may be swept, after some rounds.
    pub(super) fn sweep_late(&self, coarse: Partition, pulse: Pulse<'_>) -> Result<Step, Error> {
        let expr = self.expr();
        let root = Outline::of::<Silent>(&self.column, &expr);
        let counts = predecessor_counts(&root, self.frame.states);
        swept(self.subject(), &root, coarse, counts, Hasher::new(u64::MAX), pulse)
    }
}

fn swept(
    subject: Subject<'_>,
    root: &Outline<'_>,
    coarse: Partition,
    counts: Vec<u32>,
    mut hasher: Hasher,
    pulse: Pulse<'_>,
) -> Result<Step, Error> {
    let (coarse, index) = prepare(subject, root, coarse, counts, &mut hasher);
    let (identity, effort) = (coarse.identity, coarse.effort);
    let (classes, dirty) = sweep::sweep(subject, coarse, &index, &mut hasher, pulse)?;
    let effort = Effort { visits: effort.visits + hasher.visits(), ..effort };
    let partition = Partition::new(classes, identity, effort);
    Ok(match dirty {
        Some(dirty) => Step::Rounds(partition, Start::Dirty(index, dirty, None)),
        None => Step::Confirm(partition, index),
    })
}

/// How many edges lead to each state, and a zero after those.
fn predecessor_counts(root: &Outline<'_>, states: usize) -> Vec<u32> {
    let mut counts = vec![0; states + 1];
    count_predecessors(root, &mut counts);
    counts
}

fn count_predecessors(part: &Outline<'_>, counts: &mut [u32]) {
    part.states().unwrap_or_default().iter().for_each(|&target| counts[target as usize] += 1);
    part.children.iter().for_each(|child| count_predecessors(child, counts));
}

/// Whether a search from a state in the middle takes many steps to see a small part of the system.
fn is_deep(subject: Subject<'_>) -> bool {
    let (mut seen, mut successors) = (BitSet::empty(subject.states), Successors::default());
    let (mut layer, mut count) = (vec![subject.states as u32 / 2], 0);
    (0..DEPTH).all(|_| {
        let targets = subject.values.targets(&layer, &mut successors);
        layer.clear();
        layer.extend(targets.iter().filter(|&&state| seen.insert(state)));
        count += layer.len();
        count * SMALL_PART < subject.states
    })
}

/// Whether most states look alike in the next round. Then what tells them apart has far to travel.
fn is_uniform(subject: Subject<'_>, coarse: &Partition, hasher: &mut Hasher) -> bool {
    let samples = Vec::from_iter(subject.sample(SAMPLES));
    let fingerprints = hasher.of(subject, &samples, &coarse.map.classes);
    fingerprints.sort_unstable();
    fingerprints.chunk_by(u64::eq).any(|alike| 4 * alike.len() >= 3 * SAMPLES)
}

/// Classes to search from, and the index to search by.
fn prepare(
    subject: Subject<'_>,
    root: &Outline<'_>,
    coarse: Partition,
    counts: Vec<u32>,
    hasher: &mut Hasher,
) -> (Partition, Predecessors) {
    let all = Vec::from_iter(0..subject.states as u32);
    let index = Predecessors::counted(subject.values, &all, counts, subject.batch);
    if coarse.class_count() > 1 {
        return (coarse, index);
    }
    // An output costs far less than a round.
    let outputs = root
        .children
        .iter()
        .filter(|_| matches!(root.content, Content::Tuple))
        .filter_map(Outline::constants);
    let output = outputs
        .filter(|&(_, count)| (2..=subject.states).contains(&count))
        .max_by_key(|&(_, count)| count);
    let classes = match output {
        Some((ids, _)) => {
            let mut classes = all;
            ids.copy(Rows::span(0..subject.states), &mut classes);
            classes
        }
        None => {
            let fingerprints = hasher.of(subject, &all, &coarse.map.classes);
            let mut classes = all;
            Scratch::default().repeats.firsts(fingerprints, &mut classes);
            classes
        }
    };
    (Partition::new(classes, coarse.identity, coarse.effort), index)
}
