//! The statements about a transition system, as modal clauses.

use super::modal::{Clause, Clauses, mcrl2};
use super::print::is_modal;
use super::statements::{Id, Statement, Statements, TRUE};
use crate::Error;
use crate::column::{Content, Outline};
use crate::table::Table;

/// The text of a formula for mCRL2.
#[inline]
pub(super) fn to_mcrl2(
    statements: &Statements,
    root: &Outline<'_>,
    top: Id,
) -> Result<String, Error> {
    if !is_modal(root) {
        return Err(mcrl2::refusal("its formulas are about labelled transition systems"));
    }
    let (clauses, labels) = (Clauses::new(), Table::default());
    let mut translation = Translation { statements, clauses, labels, done: Vec::new() };
    for (id, uses) in (0..).zip(statements.uses(root, top)) {
        let clause = if uses > 0 { translation.clause(root, id, None) } else { TRUE };
        translation.done.push(clause);
    }
    let Translation { clauses, labels, done, .. } = translation;
    mcrl2::write(&clauses, done[top as usize], "tau", &|label| {
        labels[label as usize].clone().map_or_else(|| Ok("true".into()), mcrl2::action)
    })
}

struct Translation<'a> {
    statements: &'a Statements,
    clauses: Clauses,
    /// `None` for any step.
    labels: Table<Option<String>>,
    /// The clause for each statement about a state so far.
    done: Vec<Id>,
}

impl Translation<'_> {
    /// It recurs no deeper than the functor. `key` is that of the exponent around the place.
    #[inline]
    fn clause(&mut self, place: &Outline<'_>, id: Id, key: Option<&str>) -> Id {
        let clause = match self.statements[id] {
            Statement::All(ref ids) => {
                let ids = ids.iter().map(|&id| self.clause(place, id, key)).collect();
                return self.clauses.all(ids);
            }
            Statement::Not(id) => Clause::Not(self.clause(place, id, key)),
            Statement::Part(index, id) => {
                let is_power = matches!(place.content, Content::Power(..));
                let key = is_power.then(|| place.name(index as usize));
                return self.clause(place.child(index as usize), id, key.as_deref());
            }
            Statement::Member { exists, such_that } => {
                let step = self.step(place.child(0), such_that, key);
                if exists { step } else { Clause::Not(self.clauses.add(step)) }
            }
            Statement::Tag(_) | Statement::Weight { .. } => Clause::Output(0),
        };
        self.clauses.add(clause)
    }

    #[inline]
    fn step(&mut self, item: &Outline<'_>, id: Id, key: Option<&str>) -> Clause {
        let (mut labels, target) =
            self.statements.transition(item, id, |place, tag| place.name(tag as usize));
        labels.splice(..0, key.map(String::from));
        let label = (!labels.is_empty()).then(|| labels.join(", "));
        Clause::Step(self.labels.intern(label), self.done[target as usize])
    }
}
