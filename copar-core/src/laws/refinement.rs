//! The law of a refinement interface.
//!
//! The states of each sample are split again and again, as the incremental engine would. Among
//! values that look alike through "in C / outside C", `update` must give equal keys to just those
//! that look alike through "in S / in C∖S / outside C".

use std::collections::HashMap;
use std::fmt::{self, Debug};
use std::hash::Hash;

use super::maps::{Dice, Map, StateMap};
use super::sample::{Sample, merged};
use super::violation::{Law, Violation};
use crate::table::Table;
use crate::{Merge, Refinement};

/// How often the states of one sample are split from scratch, and how many splits that takes.
const RUNS: usize = 24;
const SPLITS: usize = 8;

/// The classes through which a split sees the states.
const IN_PART: usize = 0;
const IN_REST: usize = 1;
const OUTSIDE: usize = 2;

/// One call of `update`.
#[derive(Clone)]
struct Split<'a, V> {
    value: &'a V,
    part: Vec<usize>,
    rest: Vec<usize>,
}

/// The splits so far.
struct Record<'a, V> {
    map: Map<'a, V>,
    /// For each view through S, C∖S and the outside: its key, and the first split that had it.
    keys: HashMap<V, (u32, Split<'a, V>)>,
    /// For each view through C and the outside and each key: that finer view.
    views: HashMap<(V, u32), V>,
}

pub(super) fn update_agrees<E>(
    samples: &[Sample<E>],
    map: Map<'_, E::Value<usize>>,
) -> Result<(), Violation>
where
    E: Merge<Value<usize>: Clone + Eq + Hash + Debug, Shape: Debug, Label: Debug>,
{
    let (mut interface, mut keys) = (E::Refinement::default(), Table::default());
    let mut record = Record { map, keys: HashMap::new(), views: HashMap::new() };
    let mut dice = Dice::default();
    for sample in samples {
        let bags = sample.bags(&StateMap::default());
        let labels_into = |states: &[usize], dice: &mut Dice| {
            let stored = states.iter().flat_map(|state| merged::<E>(bags[state].clone()));
            let mut labels: Vec<_> = stored.collect();
            dice.shuffle(&mut labels);
            labels
        };
        for _ in 0..RUNS {
            let states: Vec<_> = bags.keys().copied().collect();
            let weight = interface.init(&sample.shape, &labels_into(&states, &mut dice));
            let mut blocks = vec![(states, weight)];
            for _ in 0..SPLITS {
                let (block, mut weight) = blocks.swap_remove(dice.below(blocks.len()));
                let (part, rest): (Vec<_>, _) = block.into_iter().partition(|_| dice.below(2) == 0);
                let (part_weight, key) =
                    interface.update(&labels_into(&part, &mut dice), &mut weight);
                let split = Split { value: &sample.value, part, rest };
                record.add(&split, keys.intern(key))?;
                // The engine keeps no weight for a block into which no edge leads.
                blocks.extend([(split.part, part_weight), (split.rest, weight)]);
                blocks.retain(|(block, _)| !block.is_empty());
                if blocks.is_empty() {
                    break;
                }
            }
        }
    }
    Ok(())
}

impl<'a, V: Clone + Eq + Hash + Debug> Record<'a, V> {
    fn add(&mut self, split: &Split<'a, V>, key: u32) -> Result<(), Violation> {
        let fine = (self.map)(split.value, &|state| split.class_of(state));
        let coarse = (self.map)(split.value, &|state| split.class_of(state).max(IN_REST));
        let (first_key, first) = self.keys.entry(fine.clone()).or_insert((key, split.clone()));
        Law::Update.demand(*first_key == key, || {
            format!("{first} and {split} have different keys, though both are {fine:?}{LEGEND}")
        })?;
        let other = self.views.entry((coarse, key)).or_insert(fine.clone());
        Law::Update.demand(*other == fine, || {
            let first = &self.keys[&*other].1;
            format!(
                "{first} and {split} have one key, though they are {other:?} and {fine:?}{LEGEND}"
            )
        })
    }
}

const LEGEND: &str = " with 0 for S, 1 for C∖S and 2 for the states outside C";

impl<V> Split<'_, V> {
    fn class_of(&self, state: usize) -> usize {
        match (self.part.contains(&state), self.rest.contains(&state)) {
            (true, _) => IN_PART,
            (_, true) => IN_REST,
            _ => OUTSIDE,
        }
    }
}

impl<V: Debug> fmt::Display for Split<'_, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} (S = {:?}, C∖S = {:?})", self.value, self.part, self.rest)
    }
}
