//! Builds a formula of least depth that holds of one value and fails of another.
//!
//! Two values that differ up to the partition of a round differ in their tags, in a part, or in the
//! edges to some class of items. Where that leads to two states, their values differ up to the round
//! before, and the search goes on there. What waits for a result is kept in a list, not on the stack.

use foldhash::fast::RandomState;
use hashbrown::HashMap;

use super::evaluate::Evaluator;
use super::gaps::Gaps;
use super::nodes::{Id, Node, Nodes};
use super::place::{Kind, Place};
use super::selection::Selection;

/// Two rows at a place, and their gap. The formula is to hold of the first.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    pub(super) place: &'a Place<'a>,
    pub(super) rows: [usize; 2],
    pub(super) gap: u32,
}

enum Progress<'a> {
    Needs(Goal<'a>),
    Found(Id),
}

/// What to do with the formula of a goal.
enum Waiting<'a> {
    /// Keep it for any two states from these classes.
    Classes([u32; 2]),
    Part(u32),
    Selection(Box<Selection<'a>>),
}

struct Search<'a> {
    root: &'a Place<'a>,
    gaps: Gaps,
    evaluator: Evaluator<'a>,
    nodes: Nodes,
    /// The formulas for pairs of classes, numbered as in the round that separated them.
    known: HashMap<[u32; 2], Id, RandomState>,
    waiting: Vec<Waiting<'a>>,
}

/// The formula for a goal whose states have their values at `root`.
pub(super) fn distinguish<'a>(root: &'a Place<'a>, gaps: Gaps, goal: Goal<'a>) -> (Nodes, Id) {
    let (nodes, known, waiting) = Default::default();
    let mut search = Search { root, gaps, evaluator: Evaluator::new(root), nodes, known, waiting };
    let mut progress = Progress::Needs(goal);
    loop {
        progress = match progress {
            Progress::Needs(goal) => search.descend(goal),
            Progress::Found(formula) => match search.waiting.pop() {
                Some(waiting) => search.ascend(waiting, formula),
                None => return (search.nodes, formula),
            },
        };
    }
}

impl<'a> Search<'a> {
    fn descend(&mut self, goal: Goal<'a>) -> Progress<'a> {
        let Goal { place, rows, gap } = goal;
        if let [Some(left), Some(right)] = rows.map(|row| place.state(row)) {
            return self.enter_states([left, right], gap);
        }
        if place.tag(rows[0]) != place.tag(rows[1]) {
            return Progress::Found(self.nodes.add(Node::Tag(place.tag(rows[0]))));
        }
        if let Kind::Collection(_, layer) = place.kind {
            let selection = Selection::new(goal, layer, &mut self.gaps);
            return self.narrow(Box::new(selection));
        }
        let nearest = self.gaps.nearest_part(place, rows, gap);
        let (index, gap) = nearest.expect("values with one tag differ in a part");
        self.waiting.push(Waiting::Part(index as u32));
        let rows = rows.map(|row| place.part(row, index));
        Progress::Needs(Goal { place: place.child(index), rows, gap })
    }

    fn enter_states(&mut self, states: [u32; 2], round: u32) -> Progress<'a> {
        let classes = states.map(|state| self.gaps.history.class_at(state, round));
        if let Some(&formula) = self.known.get(&classes) {
            return Progress::Found(formula);
        }
        self.waiting.push(Waiting::Classes(classes));
        let rows = states.map(|state| state as usize);
        Progress::Needs(Goal { place: self.root, rows, gap: round - 1 })
    }

    fn ascend(&mut self, waiting: Waiting<'a>, formula: Id) -> Progress<'a> {
        match waiting {
            Waiting::Classes(classes) => {
                self.known.insert(classes, formula);
                Progress::Found(formula)
            }
            Waiting::Part(index) => Progress::Found(self.nodes.add(Node::Part(index, formula))),
            Waiting::Selection(mut selection) => {
                selection.require(formula, |place, row| {
                    self.evaluator.holds(&self.nodes, formula, place, row)
                });
                self.narrow(selection)
            }
        }
    }

    fn narrow(&mut self, selection: Box<Selection<'a>>) -> Progress<'a> {
        match selection.next_goal() {
            Some(goal) => {
                self.waiting.push(Waiting::Selection(selection));
                Progress::Needs(goal)
            }
            None => Progress::Found(selection.finish(&mut self.nodes)),
        }
    }
}
