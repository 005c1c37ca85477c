//! Decides whether a formula holds in a state, from the values alone.

use foldhash::fast::RandomState;
use hashbrown::HashMap;

use super::nodes::{Id, Node, Nodes, TRUE};
use super::place::{Kind, Place};

/// It looks only at what a question depends on, and at each node at most once per state.
pub(super) struct Evaluator<'a> {
    /// The place of the states' values.
    root: &'a Place<'a>,
    /// For a node and 64 adjacent states, a bit for each where it fails, and one where it holds.
    known: HashMap<(Id, u32), [u64; 2], RandomState>,
    open: Vec<Question<'a>>,
    /// For the open questions about weights, the labels of the edges that count so far.
    labels: Vec<u32>,
}

/// Whether a node holds in a row.
#[derive(Clone, Copy)]
struct Question<'a> {
    node: Id,
    place: &'a Place<'a>,
    row: usize,
    /// The row is the value of a state, so the answer is worth keeping.
    is_state: bool,
    /// How many questions it has put in turn.
    asked: usize,
    first_label: usize,
}

enum Step<'a> {
    Answer(bool),
    Ask(Id, &'a Place<'a>, usize),
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(root: &'a Place<'a>) -> Self {
        Self { root, known: HashMap::default(), open: Vec::new(), labels: Vec::new() }
    }

    pub(super) fn holds(
        &mut self,
        nodes: &Nodes,
        node: Id,
        place: &'a Place<'a>,
        row: usize,
    ) -> bool {
        let mut answer = self.ask(node, place, row);
        while let Some(question) = self.open.last_mut() {
            answer = match question.step(nodes, answer, &mut self.labels) {
                Step::Ask(node, place, row) => self.ask(node, place, row),
                Step::Answer(holds) => {
                    if question.is_state {
                        let (key, bit) = cell(question.node, question.row);
                        self.known.entry(key).or_default()[usize::from(holds)] |= bit;
                    }
                    self.open.pop();
                    Some(holds)
                }
            };
        }
        answer == Some(true)
    }

    /// The answer if it is known. Otherwise the question is opened.
    fn ask(&mut self, node: Id, place: &'a Place<'a>, row: usize) -> Option<bool> {
        if node == TRUE {
            return Some(true);
        }
        let state = place.state(row);
        let (place, row) = state.map_or((place, row), |state| (self.root, state as usize));
        let (key, bit) = cell(node, row);
        if let Some([fails, holds]) = state.and_then(|_| self.known.get(&key))
            && (fails | holds) & bit != 0
        {
            return Some(holds & bit != 0);
        }
        let (is_state, first_label) = (state.is_some(), self.labels.len());
        self.open.push(Question { node, place, row, is_state, asked: 0, first_label });
        None
    }
}

fn cell(node: Id, state: usize) -> ((Id, u32), u64) {
    ((node, (state / 64) as u32), 1 << (state % 64))
}

impl<'a> Question<'a> {
    /// Goes on, given the answer to the `last` question that it has put.
    fn step(&mut self, nodes: &Nodes, last: Option<bool>, labels: &mut Vec<u32>) -> Step<'a> {
        let Self { place, row, asked, .. } = *self;
        self.asked += 1;
        let about_part = |index: usize, node: Id| {
            let exists = place.indices(row).contains(&index);
            exists.then(|| Step::Ask(node, place.child(index), place.part(row, index)))
        };
        match (&nodes[self.node], last) {
            (Node::Tag(tag), _) => Step::Answer(place.tag(row) == *tag),
            (Node::All(_), Some(false)) => Step::Answer(false),
            (Node::All(conjuncts), _) => {
                conjuncts.get(asked).map_or(Step::Answer(true), |&node| Step::Ask(node, place, row))
            }
            (Node::Part(..), Some(holds)) => Step::Answer(holds),
            (&Node::Part(index, node), None) => {
                about_part(index as usize, node).unwrap_or(Step::Answer(false))
            }
            (&Node::Member { exists, .. }, Some(true)) => Step::Answer(exists),
            (&Node::Member { exists, such_that }, _) => {
                about_part(asked, such_that).unwrap_or(Step::Answer(!exists))
            }
            (Node::Weight { of, bags }, _) => {
                let Kind::Collection(_, layer) = place.kind else { return Step::Answer(false) };
                if last == Some(true) {
                    labels.push(layer.labels.ids.get(place.part(row, asked - 1)));
                }
                about_part(asked, *of).unwrap_or_else(|| {
                    let holds = layer.rules.merge_alike(&labels[self.first_label..], &bags[0]);
                    labels.truncate(self.first_label);
                    Step::Answer(holds)
                })
            }
        }
    }
}
