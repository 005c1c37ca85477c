//! Behavioural equivalence and the minimal system, straight from their definitions.

use std::collections::{BTreeMap, BTreeSet};

use super::{Arithmetic, Initial, Model, Value, Weight};

impl Value {
    /// F(q): each state is replaced, and the result is normalized and sorted.
    pub fn image(&self, q: &dyn Fn(usize) -> usize) -> Self {
        let all = |values: &[Self]| values.iter().map(|value| value.image(q)).collect::<Vec<_>>();
        let keyed = |pairs: &[(String, Self)]| {
            distinct(pairs.iter().map(|(key, value)| (key.clone(), value.image(q))))
        };
        match self {
            Self::State(state) => Self::State(q(*state)),
            Self::Constant(_) | Self::Number(..) => self.clone(),
            Self::Tuple(values) => Self::Tuple(all(values)),
            Self::Summand(number, value) => Self::Summand(*number, Box::new(value.image(q))),
            Self::Symbol(name, arguments) => Self::Symbol(name.clone(), all(arguments)),
            Self::Table(pairs) => Self::Table(keyed(pairs)),
            Self::Sequence(values) => Self::Sequence(all(values)),
            Self::Set(values) => Self::Set(distinct(all(values))),
            Self::Map(monoid, pairs) => {
                let pairs = pairs.iter().map(|(value, weight)| (value.image(q), *weight));
                Self::Map(*monoid, add_up(*monoid, pairs))
            }
            Self::Encoded(shape, edges) => Self::Encoded(shape.clone(), keyed(edges)),
        }
    }

    /// Every occurrence of a state.
    pub fn states(&self) -> Vec<usize> {
        match self {
            Self::State(state) => vec![*state],
            Self::Constant(_) | Self::Number(..) => Vec::new(),
            Self::Summand(_, value) => value.states(),
            Self::Tuple(all) | Self::Symbol(_, all) | Self::Sequence(all) | Self::Set(all) => {
                all.iter().flat_map(Self::states).collect()
            }
            Self::Table(pairs) | Self::Encoded(_, pairs) => {
                pairs.iter().flat_map(|(_, value)| value.states()).collect()
            }
            Self::Map(_, pairs) => pairs.iter().flat_map(|(value, _)| value.states()).collect(),
        }
    }
}

fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    BTreeSet::from_iter(items).into_iter().collect()
}

fn add_up<K: Ord>(
    monoid: Arithmetic,
    pairs: impl Iterator<Item = (K, Weight)>,
) -> Vec<(K, Weight)> {
    let mut sums = BTreeMap::new();
    for (key, weight) in pairs {
        sums.entry(key).and_modify(|sum| *sum = monoid.add(*sum, weight)).or_insert(weight);
    }
    sums.into_iter().filter(|&(_, sum)| Some(sum) != monoid.neutral()).collect()
}

impl Initial {
    pub fn states(&self) -> Vec<usize> {
        match self {
            Self::States(states) => states.clone(),
            Self::Distribution(pairs) => pairs.iter().map(|&(state, _)| state).collect(),
        }
    }

    fn image(&self, q: &dyn Fn(usize) -> usize) -> Self {
        match self {
            Self::States(states) => Self::States(distinct(states.iter().map(|&state| q(state)))),
            Self::Distribution(pairs) => {
                let pairs = pairs.iter().map(|&(state, weight)| (q(state), weight));
                Self::Distribution(add_up(Arithmetic::PROBABILITY, pairs))
            }
        }
    }
}

impl Model {
    /// The partitions that tell states apart by what they do within 0, 1, 2, … steps, up to the
    /// first that is stable. Classes are numbered by their first states.
    pub fn rounds(&self) -> Vec<Vec<usize>> {
        let mut rounds = vec![vec![0; self.values.len()]];
        loop {
            let (classes, mut numbers) = (rounds.last().unwrap(), BTreeMap::new());
            let number = |value: &Value| {
                let next = numbers.len();
                *numbers.entry(value.image(&|state| classes[state])).or_insert(next)
            };
            let finer: Vec<_> = self.values.iter().map(number).collect();
            if finer == *classes {
                return rounds;
            }
            rounds.push(finer);
        }
    }

    /// Behavioural equivalence.
    pub fn classes(&self) -> Vec<usize> {
        self.rounds().pop().unwrap()
    }

    /// The system in normal form, in which state `new` is the first that `map` sends there.
    /// States that it sends to `None` are dropped.
    pub fn image(&self, map: &[Option<usize>]) -> Self {
        // A dropped state can still be spelled, with weights that vanish.
        let q = |state: usize| map[state].expect("a dropped state has no edge into it");
        let mut values = BTreeMap::new();
        for (new, value) in map.iter().zip(&self.values) {
            if let Some(new) = new {
                values.entry(new).or_insert_with(|| value.image(&|state| state).image(&q));
            }
        }
        let initial = self.initial.image(&|state| state).image(&q);
        Self { functor: self.functor.clone(), values: values.into_values().collect(), initial }
    }

    /// The same system in normal form.
    pub fn normalized(&self) -> Self {
        self.image(&(0..self.values.len()).map(Some).collect::<Vec<_>>())
    }

    pub fn quotient(&self) -> Self {
        self.image(&self.classes().into_iter().map(Some).collect::<Vec<_>>())
    }

    /// The number of each state among those that are reachable. All are if none is initial.
    pub fn reachable(&self) -> Vec<Option<usize>> {
        let Self { values, initial, .. } = self.normalized();
        let mut open = initial.states();
        let mut is_reached = vec![open.is_empty(); values.len()];
        while let Some(state) = open.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                open.extend(values[state].states());
            }
        }
        let mut numbers = 0..;
        is_reached.into_iter().map(|is_reached| is_reached.then(|| numbers.next())?).collect()
    }

    /// The minimal system, and the map to it.
    pub fn minimal(&self) -> (Self, Vec<Option<usize>>) {
        let quotient = self.quotient();
        let kept = quotient.reachable();
        (quotient.image(&kept), self.classes().into_iter().map(|class| kept[class]).collect())
    }

    /// How often states occur in the values as they are spelled.
    pub fn edge_count(&self) -> usize {
        self.values.iter().map(|value| value.states().len()).sum()
    }
}
