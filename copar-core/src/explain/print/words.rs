//! The generic form of a formula, in words.

use copar_syntax::{Monoid, Operator};

use super::spell;
use crate::column::LayerOutline;
use crate::explain::nodes::{Id, Node, Nodes, TRUE};
use crate::explain::place::{Kind, Place};

pub(super) struct Words<'a> {
    pub(super) nodes: &'a Nodes,
    /// What stands for a formula about a state.
    pub(super) name: &'a dyn Fn(Id) -> String,
}

/// What a clause is about.
#[derive(Clone)]
pub(super) enum Subject {
    /// The value of the state at hand, which goes without saying.
    State,
    /// The item or the variant that has just been mentioned, which goes without saying too.
    Item,
    Named(String),
}

/// A number or a label, and what it is in the state where the formula holds.
pub(super) struct Quantity {
    pub(super) phrase: String,
    pub(super) value: String,
    /// What it is on the other side.
    pub(super) instead: Option<String>,
}

impl Subject {
    fn or(&self, implied: &str) -> String {
        if let Self::Named(name) = self { name.clone() } else { implied.into() }
    }

    /// A noun that belongs to the subject, as in "the length of component 2".
    fn owns(&self, noun: &str, preposition: &str) -> String {
        if let Self::Named(name) = self {
            format!("{noun} {preposition} {name}")
        } else {
            noun.into()
        }
    }

    /// The subject for a part of this one.
    fn part(&self, place: &Place<'_>, index: usize) -> Self {
        let item = if place.child(index).is_state() { "the successor" } else { "the entry" };
        let is_labelled = place.children.len() == 2 && place.moving_factor().is_some();
        let noun = match (place.kind, self) {
            (Kind::Tuple, Self::State | Self::Item) if place.moving_factor() == Some(index) => {
                return self.clone();
            }
            (Kind::Tuple, Self::State) if is_labelled => "the output".into(),
            (Kind::Tuple, Self::Item) if is_labelled => "the label".into(),
            (Kind::Arguments, _) => format!("argument {}", index + 1),
            (Kind::Power(_), _) => format!("{item} for {}", spell::key(place, index)),
            (Kind::Sequence, _) => format!("{item} at position {index}"),
            _ => format!("component {}", index + 1),
        };
        Self::Named(self.owns(&noun, "of"))
    }
}

impl Words<'_> {
    /// The clause for a node. In it, "where" reaches to the end or to a closing parenthesis.
    pub(super) fn clause(&self, place: &Place<'_>, id: Id, subject: &Subject) -> String {
        match self.nodes[id] {
            Node::All(ref conjuncts) => {
                let conjunct = |&id: &Id| match self.clause(place, id, subject) {
                    clause if self.has_open_end(place, id) => format!("({clause})"),
                    clause => clause,
                };
                conjuncts.iter().map(conjunct).collect::<Vec<_>>().join(" and ")
            }
            Node::Part(index, id) if matches!(place.kind, Kind::Sum(_)) => {
                let content = place.child(index as usize);
                let inner = match content.kind {
                    Kind::State | Kind::Constant(_) | Kind::Flag | Kind::Sum(_) => {
                        Subject::Named("the content".into())
                    }
                    _ => Subject::Item,
                };
                let variant = tag(place, index, subject).clause();
                format!("{variant}, where {}", self.about(content, id, &inner))
            }
            Node::Part(index, id) => {
                let index = index as usize;
                self.about(place.child(index), id, &subject.part(place, index))
            }
            Node::Member { exists, such_that } => self.member(place, exists, such_that, subject),
            Node::Tag(number) => tag(place, number, subject).clause(),
            Node::Weight { of, ref bags } => self.weight(place, of, bags, subject).clause(),
        }
    }

    /// [`Self::clause`] for a place inside a value, which may be that of a state.
    fn about(&self, place: &Place<'_>, id: Id, subject: &Subject) -> String {
        if place.is_state() {
            return format!("{} satisfies {}", subject.or("the successor"), (self.name)(id));
        }
        self.clause(place, id, subject)
    }

    /// Whether the clause for a node has a "where" that would take in whatever follows.
    fn has_open_end(&self, place: &Place<'_>, id: Id) -> bool {
        match self.nodes[id] {
            _ if place.is_state() => false,
            Node::Part(index, id) => {
                matches!(place.kind, Kind::Sum(_))
                    || self.has_open_end(place.child(index as usize), id)
            }
            Node::Member { such_that, .. } => such_that != TRUE && !place.child(0).is_state(),
            Node::All(_) | Node::Tag(_) | Node::Weight { .. } => false,
        }
    }

    fn member(&self, set: &Place<'_>, exists: bool, such_that: Id, subject: &Subject) -> String {
        let item = set.child(0);
        let noun = match item.kind {
            Kind::State => "successor",
            Kind::Collection(Operator::Distribution, _) => "distribution",
            Kind::Collection(Operator::Powerset, _) => "set",
            _ if item.moving_factor().is_some() => "transition",
            _ => "member",
        };
        let (noun, [article, quantifier]) =
            (subject.owns(noun, "in"), if exists { ["a", "some"] } else { ["no", "no"] });
        match such_that {
            TRUE => format!("there is {article} {noun}"),
            id if item.is_state() => format!("{quantifier} {noun} satisfies {}", (self.name)(id)),
            id => {
                format!("there is {article} {noun} where {}", self.clause(item, id, &Subject::Item))
            }
        }
    }

    fn weight(
        &self,
        place: &Place<'_>,
        of: Id,
        bags: &[Vec<u32>; 2],
        subject: &Subject,
    ) -> Quantity {
        let Kind::Collection(operator, layer) = place.kind else {
            unreachable!("only a collection has weights")
        };
        let item = place.child(0);
        let [measure, all, states, items] = measure(operator, layer);
        let measure = subject.owns(measure, "in");
        let phrase = match of {
            TRUE => format!("{measure} {all}"),
            id if item.is_state() => format!("{measure} {states} where {} holds", (self.name)(id)),
            id => format!("{measure} {items} where ({})", self.clause(item, id, &Subject::Item)),
        };
        let [value, instead] = bags.each_ref().map(|bag| spell::weight(operator, layer, bag));
        Quantity { phrase, value, instead: Some(instead) }
    }

    /// If a node only picks a tag or a weight out of a value, that quantity. Both sides have it.
    pub(super) fn quantity(
        &self,
        place: &Place<'_>,
        id: Id,
        subject: &Subject,
        other_tag: Option<u32>,
    ) -> Option<Quantity> {
        match self.nodes[id] {
            Node::Tag(number) => {
                let instead = other_tag.map(|number| spell::tag(place, number));
                Some(Quantity { instead, ..tag(place, number, subject) })
            }
            Node::Weight { of, ref bags } => Some(self.weight(place, of, bags, subject)),
            Node::Part(index, id) if !place.child(index as usize).is_state() => {
                let variant = || subject.owns(&spell::tag(place, index), "in");
                let inner = match place.kind {
                    Kind::Sum([]) => Subject::Named(format!("the content of {}", variant())),
                    Kind::Sum(_) => Subject::Named(variant()),
                    _ => subject.part(place, index as usize),
                };
                self.quantity(place.child(index as usize), id, &inner, other_tag)
            }
            _ => None,
        }
    }
}

impl Quantity {
    fn clause(self) -> String {
        let instead = self.instead.map(|instead| format!(" (not {instead})"));
        format!("{} is {}{}", self.phrase, self.value, instead.unwrap_or_default())
    }
}

fn tag(place: &Place<'_>, number: u32, subject: &Subject) -> Quantity {
    let phrase = match place.kind {
        Kind::Sum([_, ..]) => subject.owns("the symbol", "of"),
        Kind::Sequence => subject.owns("the length", "of"),
        Kind::Collection(..) => subject.owns("the shape", "of"),
        _ => subject.or("the value"),
    };
    Quantity { phrase, value: spell::tag(place, number), instead: None }
}

/// What the merged labels are called, and how to go on for all items, some states and other items.
fn measure(operator: &Operator, layer: &LayerOutline<'_>) -> [&'static str; 4] {
    let edges =
        |measure| [measure, "of all edges", "of the edges to states", "of the edges to items"];
    match operator {
        Operator::Distribution => {
            ["the probability", "of anything", "of reaching a state", "of an outcome"]
        }
        Operator::Bag => ["the number", "of members", "of successors", "of members"],
        Operator::Weighted(Monoid::Max(_)) => edges("the greatest weight"),
        Operator::Weighted(Monoid::Min(_)) => edges("the least weight"),
        Operator::Weighted(Monoid::Or) => edges("the bitwise or"),
        Operator::Weighted(Monoid::And) => edges("the bitwise and"),
        Operator::Weighted(_) => edges("the total weight"),
        _ if layer.labels.is_unit => edges("the merged count"),
        _ => edges("the merged labelling"),
    }
}
