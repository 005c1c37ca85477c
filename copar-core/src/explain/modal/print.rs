//! A modal formula as text for a person. Parts that are long or repeat get names.

use std::fmt;

use super::clauses::{Clause, Clauses, Piece};
use crate::column::Outline;
use crate::explain::print::{Page, action_of, needs_name, spell};
use crate::explain::statements::{Id, TRUE};
use crate::transitions::{FIRST_LABEL, Layout, Outputs};

pub(super) struct Printer<'a> {
    clauses: &'a Clauses,
    top: Id,
    outputs: Outputs<'a>,
    labels: Option<&'a Outline<'a>>,
    /// The parts that have a name, in ascending order. The last is `φ1`.
    named: Vec<Id>,
}

impl<'a> Printer<'a> {
    #[inline]
    pub(super) fn new(clauses: &'a Clauses, top: Id, root: &'a Outline<'a>) -> Self {
        let labels = Layout::of(root).and_then(|layout| layout.label_place());
        let mut printer =
            Self { clauses, top, outputs: Outputs::of(root), labels, named: Vec::new() };
        let uses = clauses.uses(top);
        for id in (TRUE + 1..top).filter(|&id| uses[id as usize] > 0) {
            let is_wide = needs_name(printer.text(id, true).len(), uses[id as usize]);
            if is_wide && !matches!(clauses[id], Clause::Output(_)) {
                printer.named.push(id);
            }
        }
        printer
    }

    #[inline]
    pub(super) fn write(&self, indent: &str, page: &mut Page<'_, '_>) -> fmt::Result {
        page.line(&format!("{indent}{}", self.text(self.top, true)))?;
        if !self.named.is_empty() {
            page.line("where")?;
        }
        page.list(self.named.len(), |index| {
            format!(
                "  φ{} = {}",
                index + 1,
                self.text(self.named[self.named.len() - 1 - index], true)
            )
        })
    }

    /// It recurs only into parts without a name, which are short.
    #[inline]
    fn text(&self, id: Id, is_positive: bool) -> String {
        let stay = if self.outputs.factors.is_empty() { "tau" } else { "stay" };
        let is_bare = matches!(self.clauses[id], Clause::Not(_));
        let pieces = self.clauses.spell(id, is_positive, ["tau", stay]).into_iter();
        let texts = pieces.map(|piece| match piece {
            Piece::Text(text) => text,
            Piece::Label(label) => self.label(label),
            Piece::Output(row, is_positive) => {
                let values = self.outputs.factors.iter().map(|it| spell::value(it, row as usize));
                spell::output(&spell::tuple(&values.collect::<Vec<_>>()), is_positive)
            }
            Piece::Operand(id, is_positive) => self.operand(id, is_positive, is_bare),
            Piece::Argument(id) => self.operand(id, true, true),
        });
        texts.collect()
    }

    #[inline]
    fn operand(&self, id: Id, is_positive: bool, is_bare: bool) -> String {
        let inner = if let Clause::Not(inner) = self.clauses[id] { inner } else { id };
        let is_plain = !self.clauses.is_compound(inner) || self.named.binary_search(&inner).is_ok();
        match self.named.binary_search(&id) {
            Ok(index) => {
                format!("{}φ{}", if is_positive { "" } else { "!" }, self.named.len() - index)
            }
            Err(_) if is_bare || is_plain => self.text(id, is_positive),
            Err(_) => format!("({})", self.text(id, is_positive)),
        }
    }

    #[inline]
    fn label(&self, label: u32) -> String {
        let name = self.labels.map(|place| place.name((label - FIRST_LABEL) as usize));
        match name.unwrap_or_default() {
            // Bare, these would be silent.
            name if name == "tau" || name == "stay" => format!("\"{name}\""),
            name => action_of(&[spell::label(name)]),
        }
    }
}
