//! Builds a formula of least depth that holds of one value and fails of another.
//!
//! Two values that differ up to the partition of a round differ in their tags, in a part, or in the
//! edges to some class of items. Where that leads to two states, their values differ up to the round
//! before, and the search goes on there. What waits for a result is kept in a list, not on the stack.

use foldhash::fast::RandomState;
use hashbrown::HashMap;

use super::evaluate::Evaluator;
use super::gaps::{Gaps, Goal};
use super::selection::Selection;
use super::statements::{Id, Statement, Statements};
use crate::column::{Content, Outline};

/// With whether their goal is anchored.
type ClassPair = ([u32; 2], bool);

enum Progress<'a> {
    Needs(Goal<'a>),
    Found(Id),
}

/// What to do with the formula of a goal.
enum Waiting<'a> {
    /// Keep it for any two states from these classes.
    Classes(ClassPair),
    Part(u32),
    Not(&'a Outline<'a>),
    Selection(Box<Selection<'a>>),
}

struct Search<'a> {
    root: &'a Outline<'a>,
    gaps: Gaps,
    evaluator: Evaluator<'a>,
    statements: Statements,
    /// The formulas for pairs of classes, numbered as in the round that separated them.
    known: HashMap<ClassPair, Id, RandomState>,
    waiting: Vec<Waiting<'a>>,
}

/// The formula for a goal whose states have their values at `root`.
pub(super) fn distinguish<'a>(
    root: &'a Outline<'a>,
    states: usize,
    gaps: Gaps,
    goal: Goal<'a>,
) -> (Statements, Id) {
    let (statements, known, waiting) = Default::default();
    let mut search =
        Search { root, gaps, evaluator: Evaluator::new(root, states), statements, known, waiting };
    let mut progress = Progress::Needs(goal);
    loop {
        progress = match progress {
            Progress::Needs(goal) => search.descend(goal),
            Progress::Found(formula) => match search.waiting.pop() {
                Some(waiting) => search.ascend(waiting, formula),
                None => return (search.statements, formula),
            },
        };
    }
}

impl<'a> Search<'a> {
    fn descend(&mut self, goal: Goal<'a>) -> Progress<'a> {
        let Goal { place, rows, gap, .. } = goal;
        if let [Some(left), Some(right)] = rows.map(|row| place.state(row)) {
            return self.enter_states([left, right], goal);
        }
        if place.tag(rows[0]) != place.tag(rows[1]) {
            return Progress::Found(self.statements.add(Statement::Tag(place.tag(rows[0]))));
        }
        if let Content::Collection(layer) = &place.content {
            let selection = Selection::new(goal, layer, &mut self.gaps);
            return self.narrow(Box::new(selection));
        }
        let nearest = self.gaps.nearest_part(place, rows, gap);
        let (index, gap) = nearest.expect("values with one tag differ in a part");
        self.waiting.push(Waiting::Part(index as u32));
        let rows = rows.map(|row| place.part(row, index));
        Progress::Needs(Goal { place: place.child(index), rows, gap, ..goal })
    }

    fn enter_states(&mut self, states: [u32; 2], goal: Goal<'a>) -> Progress<'a> {
        let classes =
            (states.map(|state| self.gaps.history.class_at(state, goal.gap)), goal.is_anchored);
        if let Some(&formula) = self.known.get(&classes) {
            return Progress::Found(formula);
        }
        self.waiting.push(Waiting::Classes(classes));
        let rows = states.map(|state| state as usize);
        Progress::Needs(Goal { place: self.root, rows, gap: goal.gap - 1, ..goal })
    }

    fn ascend(&mut self, waiting: Waiting<'a>, formula: Id) -> Progress<'a> {
        match waiting {
            Waiting::Classes(classes) => {
                self.known.insert(classes, formula);
                Progress::Found(formula)
            }
            Waiting::Part(index) => {
                Progress::Found(self.statements.add(Statement::Part(index, formula)))
            }
            Waiting::Not(place) => Progress::Found(self.statements.not(place, formula)),
            Waiting::Selection(mut selection) => {
                selection.require(formula, |place, row| {
                    self.evaluator.holds(&self.statements, formula, place, row)
                });
                self.narrow(selection)
            }
        }
    }

    fn narrow(&mut self, mut selection: Box<Selection<'a>>) -> Progress<'a> {
        let Some(mut goal) = selection.next_goal(&mut self.gaps) else {
            return Progress::Found(selection.finish(&mut self.statements));
        };
        let is_reversed = selection.anchor_is_rival(goal);
        self.waiting.push(Waiting::Selection(selection));
        if is_reversed {
            self.waiting.push(Waiting::Not(goal.place));
            goal.rows.reverse();
        }
        Progress::Needs(goal)
    }
}
