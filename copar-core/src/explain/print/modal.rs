//! Hennessy–Milner logic in the syntax of mCRL2, for transition systems.

use super::spell;
use crate::column::{Content, Outline};
use crate::explain::statements::{Id, Statement, Statements, TRUE};

/// Whether a functor is `P(X)`, `P(A × X)` or `P(X)^A`, with at most one output beside it.
pub(in crate::explain) fn fits(root: &Outline<'_>) -> bool {
    let has_only_labels =
        |tuple: &Outline<'_>| tuple.label_factors().count() + 1 == tuple.children.len();
    let steps = root.without_labels();
    let has_steps = match steps.content {
        Content::Power(..) => steps.child(0).is_set() && steps.child(0).child(0).is_state(),
        _ if steps.is_set() => {
            let item = steps.child(0);
            item.is_state() || (item.without_labels().is_state() && has_only_labels(item))
        }
        _ => false,
    };
    has_steps
        && (root.moving_factor().is_none() || (root.children.len() == 2 && has_only_labels(root)))
}

pub(super) struct Modal<'a> {
    pub(super) statements: &'a Statements,
    pub(super) root: &'a Outline<'a>,
    /// What stands for a formula about a state, unless that is to be spelled out.
    pub(super) name: &'a dyn Fn(Id) -> Option<String>,
}

impl Modal<'_> {
    /// The text of a formula about a state, or of its negation.
    pub(super) fn formula(&self, id: Id, is_positive: bool) -> String {
        let conjuncts = self.statements.conjuncts(&id).iter();
        let mut texts: Vec<_> =
            conjuncts.map(|&id| self.step(self.root, id, "true", is_positive)).collect();
        // By kind and by action, rather than in the order in which the search came upon them.
        texts.sort_unstable();
        match id {
            TRUE => is_positive.to_string(),
            _ => texts.join(if is_positive { " && " } else { " || " }),
        }
    }

    fn operand(&self, id: Id, is_positive: bool) -> String {
        match (self.name)(id) {
            Some(name) if is_positive => name,
            Some(name) => format!("!{name}"),
            None if self.statements.conjuncts(&id).len() > 1 => {
                format!("({})", self.formula(id, is_positive))
            }
            None => self.formula(id, is_positive),
        }
    }

    fn step(&self, place: &Outline<'_>, id: Id, action: &str, is_positive: bool) -> String {
        match self.statements[id] {
            Statement::Tag(tag) => spell::output(&spell::tag(place, tag), is_positive),
            Statement::Part(index, id) => {
                let action = match place.content {
                    Content::Power(..) => action_of(&[spell::key(place, index as usize)]),
                    _ => action.to_owned(),
                };
                self.step(place.child(index as usize), id, &action, is_positive)
            }
            Statement::Member { exists, such_that } => {
                let (labels, target) =
                    self.statements.transition(place.child(0), such_that, spell::tag);
                let action = if labels.is_empty() { action.to_owned() } else { action_of(&labels) };
                match exists == is_positive {
                    true => format!("<{action}>{}", self.operand(target, true)),
                    false => format!("[{action}]{}", self.operand(target, false)),
                }
            }
            Statement::Not(id) if std::ptr::eq(place, self.root) => {
                match self.statements.conjuncts(&id) {
                    [_] => self.formula(id, !is_positive),
                    _ => format!("({})", self.formula(id, !is_positive)),
                }
            }
            Statement::Not(id) => self.step(place, id, action, !is_positive),
            Statement::All(_) | Statement::Weight { .. } => {
                unreachable!("no such conjunct fits the functor")
            }
        }
    }
}

pub(in crate::explain) fn action_of(labels: &[String]) -> String {
    match labels {
        // Bare, these would mean any action and none.
        [label] if label == "true" || label == "false" => format!("\"{label}\""),
        _ => spell::tuple(labels),
    }
}
