//! Finds a formula that tells two states apart, after Korver (CAV 1991) and Martens and Groote
//! (CONCUR 2024). It works on the branching quotient.

use std::collections::BTreeMap;

use super::bounded;
use super::saturate::saturate;
use super::words::Lists;
use crate::column::Outline;
use crate::explain::modal::{Attempt, Clause, Reading, TRUE, Workshop, World};
use crate::explain::{Contrast, Finding, Start, Witness};
use crate::refine::History;
use crate::table::Table;
use crate::transitions::{DIVERGENCE, SILENT, Step, Transitions, known_labels};
use crate::watch::Pulse;

/// Plain rounds give the shallowest formulas, so a small system gets them whatever they cost.
const FREE_VISITS: usize = 1 << 22;

pub(super) struct Difference {
    pub(super) quotient: Transitions,
    pub(super) is_weak: bool,
    pub(super) silent: Vec<u32>,
    pub(super) goal: Contrast,
}

/// The system whose steps the two sides must match: the quotient, or its saturation.
struct Game<'a> {
    system: &'a Transitions,
    is_weak: bool,
    has_outputs: bool,
}

/// For each label and class, the first step with them from some states, and where that starts.
type Moves = BTreeMap<u64, (u32, Step)>;

impl Witness for Difference {
    #[inline]
    fn find(&self, root: &Outline<'_>, _: usize, _: &Start) -> Finding {
        let Self { quotient, is_weak, silent, goal } = self;
        let saturated = is_weak.then(|| Pulse::unwatched(|pulse| saturate(quotient, pulse)));
        let system = saturated.as_ref().unwrap_or(quotient);
        let game = Game { system, is_weak: *is_weak, has_outputs: root.moving_factor().is_some() };
        let history = history(system, goal);
        let workshop = Workshop::new(World::Steps(quotient), &history);
        workshop.solve(goal, Reading::Steps(known_labels(root, silent)), &|workshop, pair| {
            game.attempt(workshop, pair)
        })
    }
}

/// In each round, one of two states that part has a move that the other lacks, inert steps aside.
#[inline]
fn history(system: &Transitions, goal: &Contrast) -> History {
    let (mut history, mut lists, mut row) =
        (History::new(system.states()), Lists::default(), Vec::new());
    history.split_by(&system.outputs);
    let cells = system.states() + system.edges();
    let mut budget = FREE_VISITS + crate::Options::new().budget(system.states(), cells);
    'rounds: while !goal.is_met(&history.classes) {
        let (classes, mut signatures) = (&history.classes, Vec::with_capacity(system.states()));
        lists.clear();
        for (state, &class) in (0..).zip(classes) {
            row.clear();
            for step in &system.steps[state] {
                match classes[step.target as usize] {
                    to if step.label == SILENT && to == class => {
                        row.extend_from_slice(lists.get(signatures[step.target as usize]));
                    }
                    to => row.push(step.towards(to)),
                }
                // The second limit is on memory.
                if row.len() >= budget || lists.size() + row.len() > FREE_VISITS + 8 * cells {
                    break 'rounds;
                }
            }
            budget = budget.saturating_sub(1 + row.len());
            row.sort_unstable();
            row.dedup();
            signatures.push(lists.intern(0, &row));
        }
        history.split_by(&signatures);
    }
    if !goal.is_met(&history.classes) {
        let (classes, count) = (std::mem::take(&mut history.classes), history.class_count());
        let refined = Pulse::unwatched(|pulse| bounded::refine(system, classes, count, pulse));
        history.classes = refined.classes;
        for parent in refined.parents {
            history.next_round();
            history.add_class(parent);
        }
    }
    history
}

impl Game<'_> {
    /// The states that `start` reaches by silent steps that pass a test, itself first.
    #[inline]
    fn closure(&self, start: u32, follows: impl Fn(u32, Step) -> bool) -> Vec<u32> {
        let (mut found, mut done) = (Table::default(), 0);
        found.add(start);
        while let Some(&state) = found.get(done) {
            let steps = self.system.steps[state].iter().take_while(|step| step.label == SILENT);
            steps
                .filter(|&&step| follows(state, step))
                .for_each(|step| _ = found.intern(step.target));
            done += 1;
        }
        found.into_vec()
    }

    #[inline]
    fn attempt(&self, workshop: &mut Workshop<'_>, pair: [u32; 2]) -> Attempt {
        let class_of = workshop.classes_before(pair);
        let own = class_of(pair[0]);
        let is_inert = |step: Step| step.label == SILENT && class_of(step.target) == own;
        let inert = pair.map(|state| self.closure(state, |_, step| is_inert(step)));
        let moves = inert.each_ref().map(|states| {
            let mut moves = Moves::new();
            for &state in states {
                for &step in self.system.steps[state].iter().filter(|&&step| !is_inert(step)) {
                    moves.entry(step.towards(class_of(step.target))).or_insert((state, step));
                }
            }
            moves
        });
        // The fewer steps the other side has with a label, the less must be said of the target.
        let mut rivals = BTreeMap::<_, usize>::new();
        for (side, (_, step)) in
            [0, 1].into_iter().flat_map(|side| moves[1 - side].values().map(move |it| (side, it)))
        {
            *rivals.entry((side, step.label)).or_default() += 1;
        }
        let unmatched = [0, 1].into_iter().flat_map(|side| {
            let other = &moves[1 - side];
            moves[side]
                .iter()
                .filter(|(key, _)| !other.contains_key(key))
                .map(move |it| (side, *it.1))
        });
        let (side, (source, step)) = unmatched
            .min_by_key(|&(side, (_, step))| {
                (rivals.get(&(side, step.label)), step.label == SILENT)
            })
            .expect("states part by a move");
        let formula = match self.is_weak {
            true => self.weak_step(workshop, step, pair[1 - side])?,
            false => self.branching_step(workshop, source, step, &inert[1 - side])?,
        };
        Ok(if side == 0 { formula } else { workshop.clauses.add(Clause::Not(formula)) })
    }

    #[inline]
    fn targets(&self, states: &[u32], label: u32) -> Vec<u32> {
        let steps = states.iter().flat_map(|&state| &self.system.steps[state]);
        steps.filter(|step| step.label == label).map(|step| step.target).collect()
    }

    /// `<tau*><a><tau*>φ`, where no such step of the other state leads to `φ`.
    #[inline]
    fn weak_step(&self, workshop: &mut Workshop<'_>, step: Step, other: u32) -> Attempt {
        let target = workshop.exclude(step.target, self.targets(&[other], step.label))?;
        let after = workshop.clauses.add(Clause::Eventually(target));
        let middle = workshop.clauses.add(match step.label {
            DIVERGENCE => Clause::Diverge(after),
            label if label as usize + 1 == self.system.labels => return Ok(after),
            label => Clause::Step(label, after),
        });
        Ok(workshop.clauses.add(Clause::Eventually(middle)))
    }

    /// `<tau*>(ψ && <a>φ)`. No step of the `others` leads to `φ`, and `ψ` fails wherever else their
    /// first state gets by silent steps and finds such a step.
    #[inline]
    fn branching_step(
        &self,
        workshop: &mut Workshop<'_>,
        source: u32,
        step: Step,
        others: &[u32],
    ) -> Attempt {
        let mut rivals = self.targets(others, step.label);
        let last = if step.label == SILENT {
            rivals.extend(others);
            Clause::Stutter(workshop.exclude(step.target, rivals)?)
        } else if step.label == DIVERGENCE {
            Clause::Step(DIVERGENCE, TRUE)
        } else {
            Clause::Step(step.label, workshop.exclude(step.target, rivals)?)
        };
        let mut later = self.closure(others[0], |state, step| self.system.stays(state, step));
        let id = workshop.clauses.add(last.clone());
        workshop.keep_where(id, true, &mut later);
        let before = workshop.exclude(source, later)?;
        let goal = match last {
            Clause::Step(DIVERGENCE, _) if before == TRUE => {
                return Ok(workshop.clauses.add(Clause::Diverge(TRUE)));
            }
            Clause::Step(DIVERGENCE, _) => workshop.clauses.add(Clause::Diverge(before)),
            Clause::Stutter(target) if before == TRUE && !self.has_outputs => target,
            _ => workshop.clauses.all(vec![before, id]),
        };
        let prefix = if self.has_outputs { Clause::Stay } else { Clause::Eventually };
        Ok(workshop.clauses.add(prefix(goal)))
    }
}
