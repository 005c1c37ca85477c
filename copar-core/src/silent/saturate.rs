//! The weak steps of a system: silent steps, one step or none, and silent steps again.

use super::contract::{Components, components};
use crate::buckets::Buckets;
use crate::limits::{MAX_SATURATION_VISITS, MAX_WEAK_STEPS};
use crate::transitions::{SILENT, Step, Transitions};
use crate::watch::Pulse;
use crate::{Error, ErrorKind};

/// Builds unions of sets of states, within the limits.
struct Unions<'a> {
    /// For each state, the last union that has it.
    seen: Vec<u32>,
    current: u32,
    size: usize,
    visits: usize,
    pulse: Pulse<'a>,
}

/// A system with the weak steps, in which nothing is silent. Those without a visible step have the
/// highest label.
#[inline]
pub(super) fn saturate(system: &Transitions, pulse: Pulse<'_>) -> Result<Transitions, Error> {
    let pulse = pulse.during("saturating");
    // Silent steps can still form cycles, through different outputs.
    let Components { of, members } = components(system, |_, step| step.label == SILENT, pulse)?;
    let (count, empty) = (members.starts.len() as u32 - 1, system.labels as u32);
    let onward = |component: u32| {
        let steps = members[component].iter().flat_map(|&state| &system.steps[state]);
        let steps = steps.map(|step| step.renamed(&of));
        steps.filter(move |step| step.label != SILENT || step.target != component)
    };
    let mut unions =
        Unions { seen: vec![0; system.states()], current: 0, size: 0, visits: 0, pulse };

    let (mut closures, mut union) = (Buckets { starts: vec![0], items: Vec::new() }, Vec::new());
    for component in 0..count {
        let below = onward(component).filter(|step| step.label == SILENT);
        let parts = below.map(|step| closures[step.target].iter().copied());
        unions.join(parts.chain([members[component].iter().copied()]), &mut union)?;
        closures.items.append(&mut union);
        closures.starts.push(closures.items.len() as u32);
    }

    // Each part of a row is a label, and a range of the rows so far or else of the closures.
    let (mut saturated, mut parts) = (Transitions::new(system.labels + 1), Vec::new());
    let rows = &mut saturated.steps;
    unions.size = 0;
    for component in 0..count {
        parts.push((empty, false, closures.span(component)));
        for step in onward(component) {
            if step.label != SILENT {
                parts.push((step.label, false, closures.span(step.target)));
                continue;
            }
            let std::ops::Range { mut start, end } = rows.span(step.target);
            while let label = rows.items[start].label
                && label != empty
            {
                let length = rows.items[start..end].partition_point(|it| it.label == label);
                parts.push((label, true, start..start + length));
                start += length;
            }
        }
        parts.sort_unstable_by_key(|part| part.0);
        for parts in parts.chunk_by(|left, right| left.0 == right.0) {
            let (steps, states) = (&rows.items, &closures.items);
            let sets = parts.iter().map(|&(_, is_row, ref span)| {
                span.clone().map(move |at| if is_row { steps[at].target } else { states[at] })
            });
            unions.join(sets, &mut union)?;
            rows.items.extend(union.drain(..).map(|target| Step { label: parts[0].0, target }));
        }
        parts.clear();
        rows.starts.push(rows.items.len() as u32);
    }

    let rows = std::mem::replace(rows, Buckets { starts: vec![0], items: Vec::new() });
    drop(closures);
    unions.size = 0;
    for (&component, &output) in of.iter().zip(&system.outputs) {
        unions.grow(rows[component].len(), 0)?;
        saturated.steps.items.extend_from_slice(&rows[component]);
        saturated.close_state(output);
    }
    Ok(saturated)
}

impl Unions<'_> {
    #[inline]
    fn join<Set: ExactSizeIterator<Item = u32>>(
        &mut self,
        sets: impl Iterator<Item = Set>,
        union: &mut Vec<u32>,
    ) -> Result<(), Error> {
        self.current += 1;
        for set in sets {
            self.grow(0, set.len())?;
            let (seen, current) = (&mut self.seen, self.current);
            union.extend(
                set.filter(|&it| std::mem::replace(&mut seen[it as usize], current) != current),
            );
        }
        self.grow(union.len(), 0)
    }

    #[inline]
    fn grow(&mut self, steps: usize, visits: usize) -> Result<(), Error> {
        (self.size, self.visits) = (self.size + steps, self.visits + visits);
        let excess = if self.size > MAX_WEAK_STEPS {
            format!("{MAX_WEAK_STEPS} weak steps")
        } else if self.visits > MAX_SATURATION_VISITS {
            format!("{MAX_SATURATION_VISITS} steps that are looked at")
        } else {
            return self.pulse.beat(steps + visits, self.size);
        };
        let message = format!(
            "saturating the system for weak bisimilarity passes the limit of {excess}; \
             branching bisimilarity needs no saturation"
        );
        Err(Error::new(ErrorKind::Limit, message))
    }
}
