//! Cuts ranges into disjoint ones, and merges the letters that all states treat alike.

use crate::buckets::Buckets;
use crate::encoding::Span;
use crate::limits::MAX_CELLS;
use crate::table::Table;
use crate::transitions::{FIRST_LABEL, SILENT, Step, Transitions};
use crate::{Error, ErrorKind};

#[inline]
pub(super) fn check_steps(steps: usize) -> Result<(), Error> {
    let message =
        || format!("the automaton would have {steps} steps, above the limit of {}", MAX_CELLS / 4);
    if steps > MAX_CELLS / 4 { Err(Error::new(ErrorKind::Limit, message())) } else { Ok(()) }
}

/// The system with a label for each of some disjoint ranges, and those ranges in ascending order.
#[inline]
pub(super) fn cut(system: &Transitions, spans: &[Span]) -> Result<(Transitions, Vec<Span>), Error> {
    let mut cuts: Vec<_> =
        spans.iter().filter_map(|it| it.0).flat_map(|(first, last)| [first, last + 1]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let place = |letter| FIRST_LABEL + cuts.partition_point(|&cut| cut < letter) as u32;
    let pieces =
        |step: &Step| match step.label.checked_sub(FIRST_LABEL).and_then(|it| spans[it as usize].0)
        {
            Some((first, last)) => place(first)..place(last + 1),
            None => SILENT..SILENT + 1,
        };
    check_steps(system.steps.items.iter().map(|step| pieces(step).len()).sum())?;
    let mut new = Transitions::new(FIRST_LABEL as usize + cuts.len());
    for (state, &output) in (0..).zip(&system.outputs) {
        let steps = system.steps[state]
            .iter()
            .flat_map(|step| pieces(step).map(|label| Step { label, ..*step }));
        new.steps.items.extend(steps);
        new.close_state(output);
    }
    Ok((new, cuts.windows(2).map(|cuts| Span(Some((cuts[0], cuts[1] - 1)))).collect()))
}

/// The labels that each label of a merged system stands for. They are in the order of their first.
pub(super) struct Letters(pub(super) Buckets<u32>);

impl Letters {
    /// Gives one label to those that are on the same steps. The steps of each state must be sorted.
    #[inline]
    pub(super) fn merge(system: &Transitions) -> (Transitions, Self) {
        let by_label = Buckets::new(system.labels, |add| {
            for source in 0..system.states() as u32 {
                system.steps[source].iter().for_each(|step| add(step.label, (source, step.target)));
            }
        });
        let (mut seen, mut classes) = (Table::default(), vec![(SILENT, true); system.labels]);
        let used = (FIRST_LABEL..system.labels as u32).filter(|&label| !by_label[label].is_empty());
        for label in used.clone() {
            let count = seen.len() as u32;
            let class = seen.intern(&by_label[label]);
            classes[label as usize] = (FIRST_LABEL + class, class == count);
        }
        let mut merged = Transitions::new(FIRST_LABEL as usize + seen.len());
        for (state, &output) in (0..).zip(&system.outputs) {
            let steps = system.steps[state].iter().filter(|step| classes[step.label as usize].1);
            merged
                .steps
                .items
                .extend(steps.map(|step| Step { label: classes[step.label as usize].0, ..*step }));
            merged.close_state(output);
        }
        let members = |add: &mut dyn FnMut(u32, u32)| {
            used.clone().for_each(|it| add(classes[it as usize].0, it))
        };
        let letters = Self(Buckets::new(merged.labels, members));
        (merged, letters)
    }

    /// The system with the old labels, and its steps sorted by them. It has no silent step.
    #[inline]
    pub(super) fn expand(&self, system: &Transitions) -> Result<Transitions, Error> {
        let size = system.steps.items.iter().map(|step| self.0[step.label].len()).sum();
        check_steps(size)?;
        let mut order: Vec<_> = (0..system.labels as u32)
            .flat_map(|it| self.0[it].iter().map(move |&old| (old, it)))
            .collect();
        order.sort_unstable();
        let mut new =
            Transitions::new(order.last().map_or(FIRST_LABEL, |last| last.0 + 1) as usize);
        new.steps.items.reserve_exact(size);
        let (mut targets, mut row) = (vec![None; system.labels], Vec::new());
        for (state, &output) in (0..).zip(&system.outputs) {
            let steps = &system.steps[state];
            if 4 * steps.len() < system.labels {
                row.extend(steps.iter().flat_map(|step| {
                    self.0[step.label].iter().map(|&label| Step { label, ..*step })
                }));
                new.push_state(output, &mut row);
                continue;
            }
            targets.fill(None);
            steps.iter().for_each(|step| targets[step.label as usize] = Some(step.target));
            let all = order.iter().filter_map(|&(label, class)| {
                Some(Step { label, target: targets[class as usize]? })
            });
            new.steps.items.extend(all);
            new.close_state(output);
        }
        Ok(new)
    }
}
