//! The one run that a formula describes in a deterministic system.

use super::spell;
use crate::column::{Content, Outline};
use crate::explain::statements::{Id, Statement, Statements};

/// A letter that stands this many times in a row is written as a power.
const LONG_RUN: usize = 5;

pub(in crate::explain) struct Trace<'a> {
    /// How many states it passes. Zero unless the system is deterministic.
    pub(super) steps: usize,
    /// The letters that it reads, if the system is an automaton.
    pub(in crate::explain) word: Option<Vec<usize>>,
    /// What the formula says after that, and of which place.
    pub(super) end: (&'a Outline<'a>, Id),
}

/// Something that is true of a word from just one of two states.
pub(super) struct Fate {
    /// How to say it, and how to deny it.
    pub(super) verbs: [&'static str; 2],
    pub(super) is_of_first: bool,
}

/// Whether a value at this place holds at most one state, in a fixed spot.
fn has_one_successor(place: &Outline<'_>) -> bool {
    match place.content {
        _ if place.is_state() || !place.mentions_state => true,
        Content::Sum(..) => place.children.iter().all(has_one_successor),
        Content::Tuple | Content::Arguments => {
            let moving = place.children.iter().filter(|child| child.mentions_state);
            moving.count() == 1 && place.children.iter().all(has_one_successor)
        }
        _ => false,
    }
}

/// The place whose keys are the letters of an automaton.
fn alphabet<'a>(root: &'a Outline<'a>) -> Option<&'a Outline<'a>> {
    let steps = root.without_labels();
    let has_keys =
        matches!(steps.content, Content::Power(..) | Content::Sequence(_)) && steps.mentions_state;
    (has_keys && has_one_successor(steps.child(0))).then_some(steps)
}

impl<'a> Trace<'a> {
    pub(in crate::explain) fn new(statements: &Statements, root: &'a Outline<'a>, top: Id) -> Self {
        let alphabet = alphabet(root);
        let mut trace = Self { steps: 0, word: alphabet.map(|_| Vec::new()), end: (root, top) };
        if alphabet.is_none() && !has_one_successor(root) {
            return trace;
        }
        let (mut place, mut id) = trace.end;
        while let Statement::Part(index, next) = statements[id] {
            let is_letter = alphabet.is_some_and(|alphabet| std::ptr::eq(alphabet, place));
            (place, id) = (place.child(index as usize), next);
            if let Some(word) = trace.word.as_mut().filter(|_| is_letter) {
                word.push(index as usize);
                trace.end = (place, id);
            }
            if place.is_state() {
                place = root;
                (trace.steps, trace.end) = (trace.steps + 1, (root, id));
            }
        }
        trace
    }

    /// The word in a phrase, unless the system has no letters.
    pub(super) fn spell_word(&self, root: &Outline<'_>) -> Option<String> {
        let (word, alphabet) = (self.word.as_ref()?, root.without_labels());
        let runs = word.chunk_by(|left, right| left == right).map(|run| {
            let letter = spell::key(alphabet, run[0]);
            if run.len() < LONG_RUN {
                vec![letter; run.len()].join(" ")
            } else {
                format!("{letter}^{}", run.len())
            }
        });
        let letters = runs.collect::<Vec<_>>().join(" ");
        Some(match word.len() {
            0 => "the empty word".into(),
            1..=20 => format!("the word `{letters}`"),
            length => format!("the word `{letters}` of {length} letters"),
        })
    }

    /// What becomes of the word, if the trace ends in acceptance or in a missing transition.
    pub(super) fn fate(
        &self,
        statements: &Statements,
        root: &Outline<'_>,
        other: Option<u32>,
    ) -> Option<Fate> {
        let (place, id) = self.end;
        match (&place.content, &statements[id]) {
            (Content::Tuple, &Statement::Part(index, id)) => {
                let is_acceptor = std::ptr::eq(place, root)
                    && root.children.len() == 2
                    && root.child(index as usize).is_flag();
                let is_of_first = statements[id] == Statement::Tag(1);
                is_acceptor.then_some(Fate { verbs: ["is accepted", "is not"], is_of_first })
            }
            (Content::Sum(..), &Statement::Tag(tag)) => {
                let [is_of_first, is_of_second] =
                    [tag, other?].map(|tag| place.child(tag as usize).mentions_state);
                let fate = Fate { verbs: ["leads to a state", "does not"], is_of_first };
                (is_of_first != is_of_second).then_some(fate)
            }
            _ => None,
        }
    }
}
