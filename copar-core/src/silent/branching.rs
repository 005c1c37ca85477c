//! The classes under each of the four equivalences, and the quotient by them.

use super::bounded;
use super::contract::contract;
use super::saturate::saturate;
use super::signatures::Rounds;
use crate::refine::Effort;
use crate::transitions::{SILENT, Step, Transitions};
use crate::watch::Pulse;
use crate::{Error, Options, Partition};

/// One of the four equivalences.
#[derive(Clone, Copy)]
pub(crate) struct Variant {
    pub(crate) is_weak: bool,
    pub(crate) keeps_divergence: bool,
}

/// A system under some equivalence.
pub(crate) struct Classified {
    /// The quotient under branching bisimilarity, with divergence if that is kept.
    pub(crate) quotient: Transitions,
    /// For each state of the original, its state there.
    pub(crate) states: Vec<u32>,
    /// For each of those, its class.
    pub(crate) classes: Vec<u32>,
    pub(crate) effort: Effort,
}

impl Variant {
    #[inline]
    pub(super) fn name(self) -> &'static str {
        let names = [["branching", "dp-branching"], ["weak", "dp-weak"]];
        names[usize::from(self.is_weak)][usize::from(self.keeps_divergence)]
    }
}

#[inline]
pub(crate) fn classify(
    system: Transitions,
    variant: Variant,
    options: &Options,
    pulse: Pulse<'_>,
) -> Result<Classified, Error> {
    let (contracted, mut states) = contract(&system, variant.keeps_divergence, pulse)?;
    drop(system);
    let mut effort = Effort::default();
    let (classes, count) = refine(&contracted, options, &mut effort, pulse)?;
    states.iter_mut().for_each(|state| *state = classes[*state as usize]);

    // The lowest state of a class is a bottom state, and has every step of it that is not inert.
    let (mut quotient, mut row) = (Transitions::new(contracted.labels), Vec::new());
    for (state, &class) in (0..).zip(&classes) {
        if class as usize == quotient.states() {
            row.extend(contracted.steps[state].iter().map(|step| step.renamed(&classes)));
            quotient.push_state(contracted.outputs[state as usize], &mut row);
        }
    }
    drop(contracted);
    let classes = match variant.is_weak {
        true => refine(&saturate(&quotient, pulse)?, options, &mut effort, pulse)?.0,
        false => (0..count as u32).collect(),
    };
    Ok(Classified { quotient, states, classes, effort })
}

/// Branching bisimilarity of a contracted system, numbered by first states, and the number of classes.
#[inline]
fn refine(
    system: &Transitions,
    options: &Options,
    effort: &mut Effort,
    pulse: Pulse<'_>,
) -> Result<(Vec<u32>, usize), Error> {
    let (mut rounds, mut pulse) = (Rounds::new(system), pulse.during("refining"));
    let budget = options.budget(system.states(), system.states() + system.edges()) / 2;
    for _ in 0..options.most_rounds() {
        if rounds.is_finished() || rounds.visits >= budget {
            break;
        }
        rounds.next(&mut pulse)?;
    }
    effort.visits += rounds.visits;
    let (is_finished, count) = (rounds.is_finished(), rounds.sizes.len());
    let mut classes = std::mem::take(&mut rounds.classes);
    drop(rounds);
    if !is_finished {
        let refined = bounded::refine(system, classes, count, pulse)?;
        (classes, effort.used_incremental) = (refined.classes, true);
        effort.visits += refined.visits;
    }
    let Partition { map, firsts, .. } = Partition::new(classes, Partition::OF_NO_SYSTEM, *effort);
    Ok((map.classes, firsts.len()))
}

impl Classified {
    /// The class of each state of the original.
    #[inline]
    pub(crate) fn of_states(&self) -> Vec<u32> {
        self.states.iter().map(|&state| self.classes[state as usize]).collect()
    }

    /// The minimal system, given the new numbers of the original's states, of which there are `count`.
    /// A divergence is still a label of its own.
    #[inline]
    pub(super) fn minimal(&self, numbers: &[u32], count: usize) -> Transitions {
        let mut new = vec![0; self.quotient.states()];
        self.states.iter().zip(numbers).for_each(|(&state, &number)| new[state as usize] = number);
        let members = crate::buckets::Buckets::new(count, |add| {
            (0..).zip(&new).for_each(|(state, &number)| add(number, state));
        });
        let (mut minimal, mut row) = (Transitions::new(self.quotient.labels), Vec::new());
        for class in 0..count as u32 {
            let steps = members[class].iter().flat_map(|&state| &self.quotient.steps[state]);
            let inert = Step { label: SILENT, target: class };
            row.extend(steps.map(|step| step.renamed(&new)).filter(|&step| step != inert));
            minimal.push_state(self.quotient.outputs[members[class][0] as usize], &mut row);
        }
        minimal
    }
}
