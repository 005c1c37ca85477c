//! Decides whether a formula holds in a state, from the values alone.
//!
//! There are two ways, and each is quadratic where the other is linear. Questions from the top down
//! suffer when a deep formula fans out, as on a chain whose states may stay. A sweep from the bottom
//! up suffers when the parts of a formula hold in very different states. So once the questions have
//! taken long, both get the same time, and the questions use what the sweep has found.

mod extents;
mod questions;
mod sweep;

use self::extents::Extents;
use self::questions::Questions;
use self::sweep::Sweep;
use super::statements::{Id, Statements};
use crate::column::Outline;

/// The questions have this many steps per state to themselves.
const HEAD_START: usize = 16;

/// How many steps they take in a turn after that.
const TURN: usize = 256;

pub(super) struct Evaluator<'a> {
    root: &'a Outline<'a>,
    questions: Questions<'a>,
    /// The steps after which the sweep has its turn.
    limit: usize,
    extents: Extents,
    sweep: Option<Sweep<'a>>,
}

impl<'a> Evaluator<'a> {
    /// For the states whose values are the rows of `root`.
    pub(super) fn new(root: &'a Outline<'a>, states: usize) -> Self {
        let (questions, extents) = (Questions::new(root), Extents::new(states));
        Self { root, questions, limit: HEAD_START * states, extents, sweep: None }
    }

    pub(super) fn holds(
        &mut self,
        statements: &Statements,
        statement: Id,
        place: &'a Outline<'a>,
        row: usize,
    ) -> bool {
        let Self { root, questions, limit, extents, sweep } = self;
        questions.put(extents, statement, place, row);
        loop {
            if let Some(holds) = questions.answer(statements, extents, *limit) {
                return holds;
            }
            let sweep = sweep.get_or_insert_with(|| Sweep::new(root, extents.states()));
            let work =
                questions.outermost().map_or(0, |id| sweep.work(statements, id, extents, TURN));
            *limit += work.max(TURN);
        }
    }
}
