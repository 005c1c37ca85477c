//! Formulas and differences as text for a person.

mod modal;
mod page;
pub(crate) mod spell;
mod subject;
mod trace;
mod words;

use std::fmt;

pub(super) use self::modal::{action_of, fits as is_modal};
pub(crate) use self::page::{DEFAULT_HINT, Page};
pub(super) use self::trace::Trace;

use self::modal::Modal;
use self::subject::Subject;
use self::words::{Quantity, Words};
use super::statements::{Id, Statements, TRUE};
use crate::column::Outline;

/// A modal formula gets a name if it has more bytes than this, which also bounds the recursion.
const WIDEST_OPERAND: usize = 64;

/// A modal formula that occurs twice gets a name if it has more bytes than this.
const WIDEST_REPEAT: usize = 16;

pub(super) fn needs_name(width: usize, uses: u32) -> bool {
    width > if uses > 1 { WIDEST_REPEAT } else { WIDEST_OPERAND }
}

pub(super) struct Printer<'a> {
    statements: &'a Statements,
    root: &'a Outline<'a>,
    top: Id,
    is_modal: bool,
}

/// The formulas about states that have a name, from the top down. `φ1` is the first.
struct Names(Vec<Id>);

impl Names {
    fn of(&self, id: Id) -> Option<String> {
        let index = self.0.binary_search_by(|named| id.cmp(named)).ok()?;
        Some(format!("φ{}", index + 1))
    }

    /// In words, only `true` goes without a name.
    fn in_words(&self, id: Id) -> String {
        self.of(id).unwrap_or_else(|| "true".into())
    }
}

impl<'a> Printer<'a> {
    pub(super) fn new(statements: &'a Statements, root: &'a Outline<'a>, top: Id) -> Self {
        Self { statements, root, top, is_modal: modal::fits(root) }
    }

    /// Says how two states differ, given the tag of the second where the formula ends in one.
    pub(super) fn write_difference(
        &self,
        [first, second]: &[String; 2],
        other_tag: Option<u32>,
        page: &mut Page<'_, '_>,
    ) -> fmt::Result {
        let trace = Trace::new(self.statements, self.root, self.top);
        let word = trace.spell_word(self.root);
        if let (Some(word), Some(fate)) = (&word, trace.fate(self.statements, self.root, other_tag))
        {
            let [yes, no] = if fate.is_of_first { [first, second] } else { [second, first] };
            let [does, does_not] = fate.verbs;
            return page.line(&format!("From {yes} {word} {does}, and from {no} it {does_not}."));
        }
        let when = match (word, trace.steps) {
            (Some(word), _) if trace.word.is_some_and(|word| !word.is_empty()) => Some(word),
            (_, 0) => None,
            (_, 1) => Some("1 step".into()),
            (_, steps) => Some(format!("{steps} steps")),
        };
        let names = if when.is_none() { self.names() } else { Names(Vec::new()) };
        let words = Words { statements: self.statements, name: &|id| names.in_words(id) };
        let (place, end) = trace.end;
        // If states have an output of their own, that of the last transition is its label.
        let is_label = !std::ptr::eq(place, self.root) && self.root.moving_factor().is_some();
        let subject = if is_label { Subject::Item } else { Subject::State };
        match (words.quantity(place, end, &subject, other_tag), when) {
            (Some(Quantity { phrase, value, instead: Some(instead) }), when) => {
                let when = when.map(|when| format!(", after {when},")).unwrap_or_default();
                page.line(&format!(
                    "From {first}{when} {phrase} is {value}, and from {second} it is {instead}."
                ))?;
                self.write_definitions(&names, page)
            }
            (_, Some(when)) => {
                page.line(&format!(
                    "After {when}, this holds from {first} and fails from {second}:"
                ))?;
                page.line(&format!("  {}", words.text(place, end, &subject)))
            }
            (_, None) => {
                page.line(&format!("This holds in {first} and fails in {second}:"))?;
                self.write_formula("  ", page)
            }
        }
    }

    pub(super) fn write_formula(&self, indent: &str, page: &mut Page<'_, '_>) -> fmt::Result {
        let names = self.names();
        page.line(&format!("{indent}{}", self.text(self.top, &names)))?;
        if !names.0.is_empty() {
            page.line("where")?;
        }
        self.write_definitions(&names, page)
    }

    fn write_definitions(&self, names: &Names, page: &mut Page<'_, '_>) -> fmt::Result {
        let is = if self.is_modal { " =" } else { ":" };
        page.list(names.0.len(), |index| {
            let id = names.0[index];
            format!("  {}{is} {}", names.in_words(id), self.text(id, names))
        })
    }

    fn text(&self, id: Id, names: &Names) -> String {
        let Self { statements, root, .. } = *self;
        if self.is_modal {
            return Modal { statements, root, name: &|id| names.of(id) }.formula(id, true);
        }
        Words { statements, name: &|id| names.in_words(id) }.text(root, id, &Subject::State)
    }

    fn names(&self) -> Names {
        let uses = self.statements.uses(self.root, self.top);
        let mut named: Vec<_> = (TRUE + 1..self.top).filter(|&id| uses[id as usize] > 0).collect();
        if self.is_modal {
            self.keep_wide_ones(&mut named, &uses);
        }
        named.reverse();
        Names(named)
    }

    /// Measures modal formulas from the bottom up, each with blanks for its operands.
    fn keep_wide_ones(&self, ids: &mut Vec<Id>, uses: &[u32]) {
        let mut widths = vec![0; uses.len()];
        ids.retain(|&id| {
            let blanks = |id: Id| (id != TRUE).then(|| " ".repeat(widths[id as usize]));
            let width = Modal { statements: self.statements, root: self.root, name: &blanks }
                .formula(id, true)
                .len();
            let is_named = needs_name(width, uses[id as usize]);
            widths[id as usize] = if is_named { "φ10".len() } else { width };
            is_named
        });
    }
}
