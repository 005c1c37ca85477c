//! Where the outputs, the labels and the targets of a transition system lie in its described tree.

use super::flat::{FIRST_LABEL, SILENT, Step, Transitions};
use crate::Error;
use crate::column::{Content, Exact, Ids, Offsets, Outline, Rows, Scratch};
use crate::table::Table;
use crate::watch::Pulse;

/// A value as the factors that mention no state, and the rest.
pub(crate) struct Outputs<'a> {
    pub(crate) factors: Vec<&'a Outline<'a>>,
    pub(crate) rest: &'a Outline<'a>,
}

impl<'a> Outputs<'a> {
    #[inline]
    pub(crate) fn of(root: &'a Outline<'a>) -> Self {
        let mut outputs = Self { factors: Vec::new(), rest: root };
        while let Some(moving) = outputs.rest.moving_factor() {
            outputs.factors.extend(outputs.rest.children.iter().filter(|it| !it.mentions_state));
            outputs.rest = outputs.rest.child(moving);
        }
        outputs
    }

    /// For each state, the first one that has its output.
    #[inline]
    pub(crate) fn firsts(&self, states: usize) -> Vec<u32> {
        let (mut firsts, mut scratch) = (vec![0; states], Scratch::default());
        for factor in &self.factors {
            let mut codes = factor.codes(Rows::span(0..states), &[], &mut scratch);
            Exact::of_states(&mut scratch).renumber(&mut codes);
            let (mut pairs, mut owners) = (Table::default(), Vec::new());
            for (state, (first, code)) in (0..).zip(firsts.iter_mut().zip(codes)) {
                let pair = pairs.intern((*first, code as u32)) as usize;
                owners.extend((pair == owners.len()).then_some(state));
                *first = owners[pair];
            }
        }
        firsts
    }
}

/// `P(A × X)`, `P(X)^A` or `P(X)`, with any outputs beside it.
pub(crate) struct Layout<'a> {
    pub(crate) outputs: Outputs<'a>,
    labels: Labels<'a>,
    offsets: &'a Offsets,
    targets: &'a [u32],
}

enum Labels<'a> {
    /// Every step is silent.
    None,
    /// Beside each target, in a constant with so many values.
    Paired(&'a Outline<'a>, &'a Ids, usize),
    /// As the keys of an exponent with this arity.
    Keys(&'a Outline<'a>, usize),
}

impl<'a> Layout<'a> {
    /// `None` for any other functor.
    #[inline]
    pub(crate) fn of(root: &'a Outline<'a>) -> Option<Self> {
        let outputs = Outputs::of(root);
        let (set, mut labels) = match outputs.rest.content {
            Content::Power(arity, _) => (outputs.rest.child(0), Labels::Keys(outputs.rest, arity)),
            _ => (outputs.rest, Labels::None),
        };
        let offsets = set.layer().filter(|_| set.is_set())?.offsets;
        let item = set.child(0);
        if let (Labels::None, [_, _], Some(moving)) =
            (&labels, &item.children[..], item.moving_factor())
        {
            let label = item.child(1 - moving);
            let (ids, count) = label.constants()?;
            labels = Labels::Paired(label, ids, count);
        } else if !item.is_state() {
            return None;
        }
        Some(Self { outputs, labels, offsets, targets: item.without_labels().states()? })
    }

    /// How many labels the column knows, or `None` if steps have no labels.
    #[inline]
    pub(crate) fn label_count(&self) -> Option<usize> {
        match self.labels {
            Labels::None => None,
            Labels::Paired(_, _, count) | Labels::Keys(_, count) => Some(count),
        }
    }

    /// The part of the tree whose [`Outline::name`] spells the labels.
    #[inline]
    pub(crate) fn label_place(&self) -> Option<&'a Outline<'a>> {
        match self.labels {
            Labels::None => None,
            Labels::Paired(place, ..) | Labels::Keys(place, _) => Some(place),
        }
    }

    /// The numbers of the labels that some step has, in ascending order.
    #[inline]
    pub(crate) fn used_labels(&self) -> Vec<u32> {
        let mut used = Table::default();
        match self.labels {
            Labels::None => {}
            Labels::Paired(_, ids, count) if count <= ids.len() => {
                let mut is_used = vec![false; count];
                ids.iter().for_each(|id| is_used[id as usize] = true);
                return (0..count as u32).filter(|&id| is_used[id as usize]).collect();
            }
            Labels::Paired(_, ids, _) => ids.iter().for_each(|id| _ = used.intern(id)),
            Labels::Keys(_, arity) => (0..self.offsets.rows())
                .filter(|&row| !self.offsets.of(row).is_empty())
                .for_each(|row| _ = used.intern((row % arity) as u32)),
        }
        let mut used = used.into_vec();
        used.sort_unstable();
        used
    }

    /// The arrays, in which the labels with the numbers in `silent` are [`SILENT`].
    #[inline]
    pub(crate) fn read(
        &self,
        states: usize,
        silent: &[u32],
        pulse: Pulse<'_>,
    ) -> Result<Transitions, Error> {
        let mut hidden = Vec::new();
        for &label in silent {
            hidden.extend(FIRST_LABEL + hidden.len() as u32..=FIRST_LABEL + label);
            hidden[label as usize] = SILENT;
        }
        let label =
            |number: u32| hidden.get(number as usize).copied().unwrap_or(FIRST_LABEL + number);
        let mut flat = Transitions::new(1);
        flat.outputs = self.outputs.firsts(states);
        let (starts, steps) = (&mut flat.steps.starts, &mut flat.steps.items);
        steps.reserve_exact(self.targets.len());
        let mut pulse = pulse.during("preparing");
        let mut numbers = Vec::new();
        if let Labels::Keys(_, arity) = self.labels {
            for state in 0..states {
                for key in 0..arity {
                    let targets = &self.targets[self.offsets.of(state * arity + key)];
                    let label = label(key as u32);
                    steps.extend(targets.iter().map(|&target| Step { label, target }));
                }
                starts.push(steps.len() as u32);
                pulse.beat(arity, 0)?;
            }
        } else {
            starts.clone_from(&self.offsets.0);
            for targets in self.targets.chunks(1 << 12) {
                numbers.resize(targets.len(), SILENT);
                if let Labels::Paired(_, ids, _) = self.labels {
                    let edges = Rows::span(steps.len()..steps.len() + targets.len());
                    ids.gather(edges, &mut numbers, label);
                }
                let pairs = numbers.iter().zip(targets);
                steps.extend(pairs.map(|(&label, &target)| Step { label, target }));
                pulse.beat(targets.len(), 0)?;
            }
        }
        flat.labels = steps.iter().map(|step| step.label + 1).fold(FIRST_LABEL, u32::max) as usize;
        Ok(flat)
    }
}

/// Drops a silent label that a system lacks, whose number another system may give to another.
#[inline]
pub(crate) fn known_labels(root: &Outline<'_>, silent: &[u32]) -> Vec<u32> {
    let count = Layout::of(root).and_then(|layout| layout.label_count()).unwrap_or(0);
    silent.iter().copied().filter(|&label| (label as usize) < count).collect()
}
