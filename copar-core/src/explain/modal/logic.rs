//! A modal formula, with the way in which it reads a system.

use std::fmt;

use super::clauses::{Clause, Clauses};
use super::evaluate::{Evaluator, World};
use super::mcrl2;
use super::print::Printer;
use crate::Error;
use crate::column::Outline;
use crate::explain::logic::Logic;
use crate::explain::print::Page;
use crate::explain::statements::Id;
use crate::transitions::{Chain, FIRST_LABEL, Layout, misfit};
use crate::watch::Pulse;

pub(crate) enum Reading {
    /// As a transition system in which the labels with these numbers are silent.
    Steps(Vec<u32>),
    Chain,
}

pub(super) struct Modal {
    pub(super) clauses: Clauses,
    pub(super) top: Id,
    pub(super) reading: Reading,
    /// How many outputs it mentions. They are those of the first rows.
    pub(super) samples: usize,
}

impl Logic for Modal {
    #[inline]
    fn holds(&self, root: &Outline<'_>, states: usize, asked: &[u32]) -> Result<Vec<bool>, Error> {
        let evaluate = |world| {
            let mut evaluator = Evaluator::new(world);
            for &output in &evaluator.system.outputs[..self.samples] {
                evaluator.outputs.add(output);
            }
            evaluator.evaluate(&self.clauses, self.top, asked);
            Ok(asked.iter().map(|&state| evaluator.holds(self.top, state)).collect())
        };
        let misfit = || misfit("weak", root);
        if let Reading::Steps(silent) = &self.reading {
            let system =
                Layout::of(root).ok_or_else(misfit)?.read(states, silent, Pulse::default())?;
            return evaluate(World::Steps(&system));
        }
        let chain = Chain::read(root, states).ok_or_else(misfit)?;
        evaluate(World::Chain(&chain))
    }

    #[inline]
    fn depth(&self, _: &Outline<'_>) -> usize {
        let mut depths = Vec::<usize>::new();
        for clause in (0..=self.top).map(|id| &self.clauses[id]) {
            let below = clause.operands().iter().map(|&id| depths[id as usize]).max().unwrap_or(0);
            depths.push(below + usize::from(!matches!(clause, Clause::All(_) | Clause::Not(_))));
        }
        depths[self.top as usize]
    }

    #[inline]
    fn write(&self, root: &Outline<'_>, indent: &str, page: &mut Page<'_, '_>) -> fmt::Result {
        Printer::new(&self.clauses, self.top, root).write(indent, page)
    }

    #[inline]
    fn mcrl2(&self, root: &Outline<'_>) -> Result<String, Error> {
        if root.moving_factor().is_some() {
            return Err(mcrl2::refusal("its formulas are about systems without outputs"));
        }
        let labels = Layout::of(root).and_then(|layout| layout.label_place());
        mcrl2::write(&self.clauses, self.top, labels.map_or("true", |_| "tau"), &|label| {
            match labels.map(|place| place.name((label - FIRST_LABEL) as usize)) {
                Some(name) if name != "tau" => mcrl2::action(name),
                _ => Err(mcrl2::visible_tau()),
            }
        })
    }
}
