//! What the parts of a value are called.

use super::spell;
use crate::column::{Content, Outline};

/// What a clause is about.
#[derive(Clone)]
pub(super) enum Subject {
    /// The value of the state at hand, which goes without saying.
    State,
    /// The item or the variant that has just been mentioned, which goes without saying too.
    Item,
    /// A name such as "the entry for a", and how to say that something lies there: "for a".
    Named { name: String, scope: String },
}

impl Subject {
    pub(super) fn named(name: String) -> Self {
        Self::Named { scope: format!("in {name}"), name }
    }

    pub(super) fn or(&self, implied: &str) -> String {
        if let Self::Named { name, .. } = self { name.clone() } else { implied.into() }
    }

    /// A noun that belongs to the subject, as in "the length of the output".
    pub(super) fn owns(&self, noun: &str) -> String {
        if let Self::Named { name, .. } = self { format!("{noun} of {name}") } else { noun.into() }
    }

    /// A noun that lies in the subject, as in "the edges for a".
    pub(super) fn holds(&self, noun: &str) -> String {
        if let Self::Named { scope, .. } = self { format!("{noun} {scope}") } else { noun.into() }
    }

    /// The subject for a part of this one.
    pub(super) fn part(&self, place: &Outline<'_>, index: usize) -> Self {
        let child = place.child(index);
        let is_only_label = !child.mentions_state
            && place.children.iter().filter(|child| !child.mentions_state).count() == 1;
        // An inner tuple would have a second "output".
        let is_implied =
            place.moving_factor() == Some(index) && !matches!(child.content, Content::Tuple);
        let entry = |scope: String| {
            let noun = if child.is_state() { "the successor" } else { "the entry" };
            Self::Named { name: self.holds(&format!("{noun} {scope}")), scope: self.holds(&scope) }
        };
        let noun = match (&place.content, self) {
            (Content::Tuple, Self::State | Self::Item) if is_implied => return self.clone(),
            (Content::Power(..), _) => return entry(format!("for {}", spell::key(place, index))),
            (Content::Sequence(_), _) => return entry(format!("at position {index}")),
            (Content::Sum(_, []), _) => {
                let variant = self.holds(&spell::tag(place, index as u32));
                let (name, scope) = (format!("the content of {variant}"), format!("in {variant}"));
                return Self::Named { name, scope };
            }
            (Content::Sum(..), _) => {
                return Self::named(self.holds(&spell::tag(place, index as u32)));
            }
            (Content::Tuple, Self::State) if is_only_label => "the output".into(),
            (Content::Tuple, Self::Item) if is_only_label => "the label".into(),
            _ if let Some(field) = place.fields.get(index) => format!("the field {field}"),
            (Content::Arguments, _) => format!("the {} argument", ordinal(index + 1)),
            _ => format!("the {} component", ordinal(index + 1)),
        };
        Self::named(self.owns(&noun))
    }
}

fn ordinal(number: usize) -> String {
    let ending = match (number / 10 % 10, number % 10) {
        (1, _) | (_, 0 | 4..) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
    };
    format!("{number}{ending}")
}
