//! Finds a formula that tells two states of a minimal chain apart.

use std::collections::{BTreeMap, BTreeSet};

use super::{discrete, generator};
use crate::Rational;
use crate::column::{Outline, Silent};
use crate::explain::modal::{Attempt, Clause, Reading, TRUE, Workshop, World};
use crate::explain::{Contrast, Finding, Start, Witness};
use crate::refine::History;
use crate::table::Table;
use crate::transitions::{Chain, Time};
use crate::watch::Pulse;

pub(super) struct Difference {
    pub(super) chain: Chain,
    pub(super) rewarded: Vec<bool>,
    pub(super) goal: Contrast,
}

type Flows = Vec<(u32, Rational)>;

impl Witness for Difference {
    #[inline]
    fn find(&self, _: &Outline<'_>, _: usize, _: &Start) -> Finding {
        let Self { chain, rewarded, goal } = self;
        let history = if chain.time == Time::Discrete {
            Pulse::unwatched(|pulse| discrete::refine(chain, rewarded, pulse))
        } else {
            let system = generator::system(chain);
            let (expr, states) = (system.expr(), system.state_count());
            History::record(&Outline::of::<Silent>(&system.column, &expr), states, |it| {
                goal.is_met(it)
            })
        };
        Workshop::new(World::Chain(chain), &history).solve(
            goal,
            Reading::Chain,
            &|workshop, pair| match chain.time == Time::Continuous
                || rewarded.get(pair[0] as usize) == Some(&true)
            {
                true => self.by_one_step(workshop, pair),
                false => self.by_exit(workshop, pair),
            },
        )
    }
}

/// A class to which the two give different weights, and that of the first.
#[inline]
fn mismatch(flows: [&Flows; 2]) -> (u32, Rational) {
    let mut weights = BTreeMap::<u32, [Rational; 2]>::new();
    for (side, flows) in flows.into_iter().enumerate() {
        flows
            .iter()
            .for_each(|(class, weight)| weights.entry(*class).or_default()[side] = weight.clone());
    }
    let differing = weights.into_iter().filter(|(_, [first, second])| first != second);
    // A positive weight reads best: it is neither absent nor the diagonal of a generator.
    let best = differing.min_by_key(|(_, [first, second])| {
        (first.is_negative() || second.is_negative(), first.is_zero())
    });
    best.map(|(class, [first, _])| (class, first)).expect("states part by a weight")
}

impl Difference {
    #[inline]
    fn successors(&self, states: &[u32]) -> Vec<u32> {
        states
            .iter()
            .flat_map(|&state| &self.chain.system.steps[state])
            .map(|step| step.target)
            .collect()
    }

    #[inline]
    fn by_one_step(&self, workshop: &mut Workshop<'_>, pair: [u32; 2]) -> Attempt {
        let class_of = workshop.classes_before(pair);
        let (class, weight) =
            mismatch(pair.map(|state| self.chain.flows(state, &class_of, None)).each_ref());
        let (inside, outside) =
            self.successors(&pair).into_iter().partition(|&state| class_of(state) == class);
        let into = workshop.separate(inside, outside)?;
        let step = workshop.clauses.add(Clause::Weight(self.chain.time, into, weight));
        // Of a DTMC, one step can be observed only where there is a reward.
        let output =
            if self.chain.time == Time::Discrete { workshop.output(pair[0]) } else { TRUE };
        Ok(workshop.clauses.all(vec![output, step]))
    }

    #[inline]
    fn by_exit(&self, workshop: &mut Workshop<'_>, pair: [u32; 2]) -> Attempt {
        let class_of = workshop.classes_before(pair);
        let mut searched = Vec::new();
        let colours = pair.map(|start| {
            let (mut found, mut colours, mut done) = (Table::default(), BTreeSet::new(), 0);
            found.add(start);
            while let Some(&state) = found.get(done) {
                match self.chain.exits(state, &class_of) {
                    exits if exits.is_empty() => {
                        self.successors(&[state])
                            .into_iter()
                            .for_each(|next| _ = found.intern(next));
                    }
                    exits => _ = colours.insert(exits),
                }
                done += 1;
            }
            searched.extend(found.into_vec());
            colours
        });
        // One side has at most one colour, and the other has a different one.
        let side = usize::from(colours[0].len() < colours[1].len());
        let own =
            colours[side].difference(&colours[1 - side]).next().expect("states part by a colour");
        searched.extend(self.successors(&searched));
        let (home, away): (_, Vec<_>) =
            searched.into_iter().partition(|&it| class_of(it) == class_of(pair[0]));
        let within = workshop.separate(home, away.clone())?;
        let (into, weight) = match colours[1 - side].first() {
            None => (TRUE, Rational::ONE),
            Some(other) => {
                let (class, weight) = mismatch([own, other]);
                let (inside, outside) =
                    away.into_iter().partition(|&state| class_of(state) == class);
                (workshop.separate(inside, outside)?, weight)
            }
        };
        let formula = workshop.clauses.add(Clause::Exit([within, into], weight));
        Ok(if side == 0 { formula } else { workshop.clauses.add(Clause::Not(formula)) })
    }
}
