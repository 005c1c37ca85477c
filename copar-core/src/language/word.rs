//! A word as the reason for a difference. It is checked by running it.

use std::fmt;
use std::sync::Arc;

use crate::Error;
use crate::bitset::BitSet;
use crate::column::Outline;
use crate::encoding::Span;
use crate::explain::modal::{Clause, Clauses, TRUE, mcrl2};
use crate::explain::{Finding, Logic, Page, Start, Witness, spell};
use crate::transitions::{FIRST_LABEL, SILENT, Shape, Step, Transitions, misfit, reach};
use crate::watch::Pulse;

/// Holds in a state from which some letters lead to one of some outputs.
#[derive(Clone)]
pub(super) struct Word {
    /// The numbers of labels, or of letters in ranges.
    pub(super) letters: Vec<u32>,
    pub(super) silent: Vec<u32>,
    /// States with those outputs, or `None` if any state will do.
    pub(super) ends: Option<Vec<u32>>,
    pub(super) is_negated: bool,
}

impl Witness for Word {
    #[inline]
    fn find(&self, _: &Outline<'_>, _: usize, _: &Start) -> Finding {
        Finding { logic: Arc::new(self.clone()), samples: self.ends.clone().unwrap_or_default() }
    }
}

/// The states that some letters lead to.
#[inline]
pub(super) fn run(
    system: &Transitions,
    spans: Option<&[Span]>,
    start: &[u32],
    letters: &[u32],
    seen: &mut BitSet,
) -> Vec<u32> {
    let reads = |step: &Step, letter: u32| match (step.label.checked_sub(FIRST_LABEL), spans) {
        (Some(label), Some(spans)) => {
            spans[label as usize].0.is_some_and(|(first, last)| (first..=last).contains(&letter))
        }
        (label, _) => label == Some(letter),
    };
    let mut close = |mut states: Vec<u32>| {
        reach(&mut states, seen, |state| {
            system.steps[state].iter().filter(|step| step.label == SILENT).map(|step| step.target)
        });
        states.iter().for_each(|&state| seen.remove(state));
        states
    };
    letters.iter().fold(close(start.to_vec()), |states, &letter| {
        let steps = states.iter().flat_map(|&state| &system.steps[state]);
        close(steps.filter(|step| reads(step, letter)).map(|step| step.target).collect())
    })
}

impl Word {
    /// Its subject, and what it does and does not do.
    #[inline]
    fn phrases(&self, root: &Outline<'_>) -> [String; 3] {
        let Some(shape) = Shape::of(root) else { return Default::default() };
        let letters: Vec<_> =
            self.letters.iter().map(|&letter| spell::label(shape.name(letter))).collect();
        let noun = if self.ends.is_some() { "word" } else { "trace" };
        let subject = match letters.len() {
            0 => format!("the empty {noun}"),
            _ => format!("the {noun} `{}`", letters.join(" ")),
        };
        let [does, does_not] = match (&self.ends, shape.outputs.factors.first()) {
            (Some(ends), Some(output)) if !output.is_flag() => {
                let values: Vec<_> = (0..ends.len()).map(|row| spell::value(output, row)).collect();
                [format!("can lead to the output {}", values.join(" or ")), "cannot".into()]
            }
            (Some(_), _) => ["is accepted", "is not"].map(String::from),
            (None, _) => ["is possible", "is not"].map(String::from),
        };
        [subject, does, does_not]
    }
}

impl Logic for Word {
    #[inline]
    fn holds(&self, root: &Outline<'_>, states: usize, asked: &[u32]) -> Result<Vec<bool>, Error> {
        let shape = Shape::of(root).ok_or_else(|| misfit("language", root))?;
        let (system, mut seen) =
            (shape.read(states, &self.silent, Pulse::default())?, BitSet::empty(states));
        let is_end = |&state: &u32| {
            self.ends.as_ref().is_none_or(|ends| {
                system.outputs[..ends.len()].contains(&system.outputs[state as usize])
            })
        };
        let holds = |&state: &u32| {
            run(&system, shape.spans(), &[state], &self.letters, &mut seen).iter().any(is_end)
        };
        Ok(asked.iter().map(holds).map(|holds| holds != self.is_negated).collect())
    }

    #[inline]
    fn depth(&self, _: &Outline<'_>) -> usize {
        self.letters.len() + usize::from(self.ends.is_some())
    }

    #[inline]
    fn word(&self, _: &Outline<'_>) -> Option<Vec<usize>> {
        Some(self.letters.iter().map(|&letter| letter as usize).collect())
    }

    #[inline]
    fn write(&self, root: &Outline<'_>, indent: &str, page: &mut Page<'_, '_>) -> fmt::Result {
        let ([subject, does, _], denial) =
            (self.phrases(root), if self.is_negated { "it is not so that " } else { "" });
        page.line(&format!("{indent}{denial}{subject} {does}"))
    }

    #[inline]
    fn write_difference(
        &self,
        root: &Outline<'_>,
        states: &[String; 2],
        page: &mut Page<'_, '_>,
    ) -> fmt::Result {
        let [subject, does, does_not] = self.phrases(root);
        let [yes, no] = [self.is_negated, !self.is_negated].map(|side| &states[usize::from(side)]);
        page.line(&format!("From {yes} {subject} {does}, and from {no} it {does_not}."))
    }

    #[inline]
    fn mcrl2(&self, root: &Outline<'_>) -> Result<String, Error> {
        let shape = Shape::of(root).filter(|_| self.ends.is_none());
        let shape = shape.ok_or_else(|| mcrl2::refusal("it speaks of the outputs of states"))?;
        let (mut clauses, is_weak) = (Clauses::new(), !self.silent.is_empty());
        let top = self.letters.iter().rfold(TRUE, |rest, &letter| {
            let step = clauses.add(Clause::Step(letter, rest));
            if is_weak { clauses.add(Clause::Eventually(step)) } else { step }
        });
        let top = if self.is_negated { clauses.add(Clause::Not(top)) } else { top };
        mcrl2::write(&clauses, top, "tau", &|letter| match shape.name(letter) {
            name if name == "tau" && is_weak => Err(mcrl2::visible_tau()),
            name => mcrl2::action(name),
        })
    }
}
