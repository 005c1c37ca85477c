//! The logic of behavioural equivalence, which has a statement for each part of a functor.

use std::fmt;
use std::sync::Arc;

use copar_syntax::Expr;

use super::distinguish::distinguish;
use super::evaluate::Evaluator;
use super::gaps::{Gaps, Goal};
use super::logic::{Finding, Logic};
use super::print::{Page, Printer, Trace};
use super::start::Start;
use super::statements::{Id, Statement, Statements};
use super::verdict::{Verdict, Witness};
use crate::column::{Outline, Silent, StateColumn};
use crate::refine::History;
use crate::{Error, Partition};

impl Verdict {
    pub(crate) fn strong(start: &Start, partition: &Partition) -> Self {
        Self(start.differs_up_to(&partition.map.classes).then(|| Box::new(ByRounds) as _))
    }
}

/// Refines again, round by round.
struct ByRounds;

impl Witness for ByRounds {
    fn find(&self, root: &Outline<'_>, states: usize, start: &Start) -> Finding {
        let history = History::record(root, states, |classes| start.differs_up_to(classes));
        let (rounds, mut gaps) = (history.rounds(), Gaps::new(history, states));
        let (statements, top) = start.inspect(|place| {
            let rows = [0, 1];
            let gap =
                gaps.gap(place, rows, rounds).expect("the engines agree on what is equivalent");
            distinguish(root, states, gaps, Goal { place, rows, gap, is_anchored: false })
        });
        let (Statement::Member { such_that: top, .. } | Statement::Weight { of: top, .. }) =
            statements[top]
        else {
            unreachable!("collections of one shape are told apart by their items")
        };
        let other_tag = start.pair().and_then(|[_, it]| tag_at_end(&statements, root, top, it));
        Finding { logic: Arc::new(Generic { statements, top, other_tag }), samples: Vec::new() }
    }
}

/// Follows a formula from a state for as long as it names parts. Returns the tag if it ends in one.
fn tag_at_end(
    statements: &Statements,
    root: &Outline<'_>,
    mut statement: Id,
    state: u32,
) -> Option<u32> {
    let (mut place, mut row) = (root, state as usize);
    while let Statement::Part(index, next) = statements[statement] {
        (place, row, statement) =
            (place.child(index as usize), place.part(row, index as usize), next);
        if let Some(state) = place.state(row) {
            (place, row) = (root, state as usize);
        }
    }
    matches!(statements[statement], Statement::Tag(_)).then(|| place.tag(row))
}

struct Generic {
    statements: Statements,
    top: Id,
    /// If the formula is a path to a tag, the tag that the second of two states has there.
    other_tag: Option<u32>,
}

impl Generic {
    fn printer<'a>(&'a self, root: &'a Outline<'a>) -> Printer<'a> {
        Printer::new(&self.statements, root, self.top)
    }
}

impl Logic for Generic {
    fn holds(&self, root: &Outline<'_>, states: usize, asked: &[u32]) -> Result<Vec<bool>, Error> {
        let column = StateColumn(asked.to_vec());
        let place = Outline::of::<Silent>(&column, &Expr::State);
        let mut evaluator = Evaluator::new(root, states);
        let holds = |row| evaluator.holds(&self.statements, self.top, &place, row);
        Ok((0..asked.len()).map(holds).collect())
    }

    fn depth(&self, root: &Outline<'_>) -> usize {
        self.statements.depth(root, self.top)
    }

    fn word(&self, root: &Outline<'_>) -> Option<Vec<usize>> {
        Trace::new(&self.statements, root, self.top).word
    }

    fn write(&self, root: &Outline<'_>, indent: &str, page: &mut Page<'_, '_>) -> fmt::Result {
        self.printer(root).write_formula(indent, page)
    }

    fn write_difference(
        &self,
        root: &Outline<'_>,
        states: &[String; 2],
        page: &mut Page<'_, '_>,
    ) -> fmt::Result {
        self.printer(root).write_difference(states, self.other_tag, page)
    }

    fn mcrl2(&self, root: &Outline<'_>) -> Result<String, Error> {
        super::translate::to_mcrl2(&self.statements, root, self.top)
    }
}
