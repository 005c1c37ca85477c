//! The generic form of a formula, in words.

use copar_syntax::{Monoid, Operator};

use super::spell;
use super::subject::Subject;
use crate::column::{Content, LayerOutline, Outline};
use crate::explain::statements::{Id, Statement, Statements, TRUE};

pub(super) struct Words<'a> {
    pub(super) statements: &'a Statements,
    /// What stands for a formula about a state.
    pub(super) name: &'a dyn Fn(Id) -> String,
}

/// A number or a label, and what it is in the state where the formula holds.
pub(super) struct Quantity {
    pub(super) phrase: String,
    pub(super) value: String,
    /// What it is on the other side.
    pub(super) instead: Option<String>,
}

enum Clause {
    Closed(String),
    /// It has a "where" that would take in whatever follows.
    Open(String),
}

impl Clause {
    fn text(self) -> String {
        let (Self::Closed(text) | Self::Open(text)) = self;
        text
    }
}

impl Words<'_> {
    /// The text for a statement. In it, "where" reaches to the end or to a closing parenthesis.
    pub(super) fn text(&self, place: &Outline<'_>, id: Id, subject: &Subject) -> String {
        self.clause(place, id, subject).text()
    }

    fn clause(&self, place: &Outline<'_>, id: Id, subject: &Subject) -> Clause {
        match self.statements[id] {
            Statement::All(ref conjuncts) => self.all(place, conjuncts, subject),
            Statement::Part(index, content) if matches!(place.content, Content::Sum(..)) => {
                if let Some(pattern) = self.pattern(place, id) {
                    return Clause::Closed(format!(
                        "{} matches {pattern}",
                        subject.or("the value")
                    ));
                }
                let inner = place.child(index as usize);
                let content = self.text(inner, content, &Subject::Item);
                Clause::Open(format!("{}, where {content}", tag(place, index, subject).text()))
            }
            Statement::Part(index, id) => {
                let (inner, subject) =
                    (place.child(index as usize), subject.part(place, index as usize));
                if !inner.is_state() {
                    return self.clause(inner, id, &subject);
                }
                let successor = subject.or("the successor");
                Clause::Closed(format!("{successor} satisfies {}", (self.name)(id)))
            }
            Statement::Member { exists, such_that } => {
                self.member(place, exists, such_that, subject)
            }
            Statement::Not(id) => {
                Clause::Closed(format!("it is not so that ({})", self.text(place, id, subject)))
            }
            Statement::Tag(number) => Clause::Closed(tag(place, number, subject).text()),
            Statement::Weight { of, ref bags } => {
                Clause::Closed(self.weight(place, of, bags, subject).text())
            }
        }
    }

    fn all(&self, place: &Outline<'_>, conjuncts: &[Id], subject: &Subject) -> Clause {
        if let [only] = *conjuncts {
            return self.clause(place, only, subject);
        }
        let conjunct = |&id: &Id| match self.clause(place, id, subject) {
            Clause::Open(text) => format!("({text})"),
            Clause::Closed(text) => text,
        };
        Clause::Closed(conjuncts.iter().map(conjunct).collect::<Vec<_>>().join(" and "))
    }

    /// A statement that asks only for variants, constants and states, in the form `node(φ1, _)`.
    fn pattern(&self, place: &Outline<'_>, id: Id) -> Option<String> {
        let variant = |index: u32, id: Id| {
            let (tag, content) = (spell::tag(place, index), place.child(index as usize));
            match content.content {
                Content::Arguments if content.children.is_empty() => Some(tag),
                Content::Arguments => Some(tag + &self.tuple_pattern(content, id)?),
                _ => Some(format!("{tag} {}", self.pattern(content, id)?)),
            }
        };
        match (&place.content, &self.statements[id]) {
            _ if id == TRUE => Some("_".into()),
            (Content::State(_), _) => Some((self.name)(id)),
            (Content::Element(..) | Content::Label(_), &Statement::Tag(tag)) => {
                Some(spell::tag(place, tag))
            }
            (Content::Sum(..), &Statement::Tag(index)) => variant(index, TRUE),
            (Content::Sum(..), &Statement::Part(index, id)) => variant(index, id),
            (Content::Tuple, _) => self.tuple_pattern(place, id),
            _ => None,
        }
    }

    fn tuple_pattern(&self, place: &Outline<'_>, id: Id) -> Option<String> {
        let mut parts = vec!["_".to_owned(); place.children.len()];
        for &conjunct in self.statements.conjuncts(&id) {
            let Statement::Part(index, id) = self.statements[conjunct] else { return None };
            parts[index as usize] = self.pattern(place.child(index as usize), id)?;
        }
        if place.fields.is_empty() {
            return Some(format!("({})", parts.join(", ")));
        }
        let named = place.fields.iter().zip(&parts).filter(|(_, part)| *part != "_");
        let mut fields: Vec<_> = named.map(|(field, part)| format!("{field}: {part}")).collect();
        fields.extend((fields.len() < parts.len()).then(|| "..".into()));
        Some(format!(" {{ {} }}", fields.join(", ")))
    }

    fn member(&self, set: &Outline<'_>, exists: bool, id: Id, subject: &Subject) -> Clause {
        let item = set.child(0);
        let [article, quantifier] = if exists { ["a", "some"] } else { ["no", "no"] };
        let noun = subject.holds(match item.content {
            Content::State(_) => "successor",
            _ if item.moving_factor().is_some() => "transition",
            _ => collection(item).unwrap_or("member"),
        });
        let (labels, rest) = self.statements.labels_and_rest(item, id, spell::tag);
        Clause::Closed(match self.pattern(item, id) {
            _ if id == TRUE && !item.mentions_state => {
                format!("{} is {}empty", subject.or("the set"), if exists { "not " } else { "" })
            }
            _ if id == TRUE => format!("there is {article} {noun}"),
            Some(name) if item.is_state() => format!("{quantifier} {noun} satisfies {name}"),
            Some(label) if item.is_constant() => {
                let verb = if exists { "contains" } else { "does not contain" };
                format!("{} {verb} {label}", subject.or("the set"))
            }
            _ if !labels.is_empty() => {
                let start = format!("there is {article} {noun} labelled {}", spell::tuple(&labels));
                if rest.is_empty() {
                    return Clause::Closed(start);
                }
                let rest = self.all(item, &rest, &Subject::Item).text();
                return Clause::Open(format!("{start} where {rest}"));
            }
            Some(pattern) => format!("{quantifier} {noun} matches {pattern}"),
            None => {
                let condition = self.text(item, id, &Subject::Item);
                return Clause::Open(format!("there is {article} {noun} where {condition}"));
            }
        })
    }

    fn weight(
        &self,
        place: &Outline<'_>,
        of: Id,
        bags: &[Vec<u32>; 2],
        subject: &Subject,
    ) -> Quantity {
        let layer = place.layer().expect("only a collection has weights");
        let item = place.child(0);
        let (noun, condition) = match self.pattern(item, of) {
            _ if of == TRUE => (if item.is_state() { "state" } else { "item" }, String::new()),
            Some(name) if item.is_state() => ("state", format!(" where {name} holds")),
            Some(pattern) => ("item", format!(" matching {pattern}")),
            None => (
                collection(item).unwrap_or("item"),
                format!(" where ({})", self.text(item, of, &Subject::Item)),
            ),
        };
        let phrase = match (&layer.operator, noun) {
            (Operator::Distribution, "state") => {
                format!("{} of reaching a state{condition}", subject.holds("the probability"))
            }
            (Operator::Distribution, _) => {
                format!("{} of {noun}s{condition}", subject.holds("the probability"))
            }
            (Operator::Bag, "state") => subject.holds("the number of successors") + &condition,
            (Operator::Bag, _) => subject.holds(&format!("the number of {noun}s")) + &condition,
            _ if of == TRUE => subject.holds(&measure(layer, "all")),
            _ => {
                format!("{} to {noun}s{condition}", subject.holds(&measure(layer, "the")))
            }
        };
        let [value, instead] = bags.each_ref().map(|bag| spell::weight(layer, bag));
        Quantity { phrase, value, instead: Some(instead) }
    }

    /// If a statement only picks a tag or a weight out of a value, that quantity. Both sides have it.
    pub(super) fn quantity(
        &self,
        place: &Outline<'_>,
        id: Id,
        subject: &Subject,
        other_tag: Option<u32>,
    ) -> Option<Quantity> {
        match self.statements[id] {
            Statement::Tag(number) => {
                let instead = other_tag.map(|number| spell::tag(place, number));
                Some(Quantity { instead, ..tag(place, number, subject) })
            }
            Statement::Weight { of, ref bags } => Some(self.weight(place, of, bags, subject)),
            Statement::Part(index, id) if !place.child(index as usize).is_state() => {
                let index = index as usize;
                self.quantity(place.child(index), id, &subject.part(place, index), other_tag)
            }
            _ => None,
        }
    }
}

impl Quantity {
    fn text(self) -> String {
        let instead = self.instead.map(|instead| format!(" (not {instead})"));
        format!("{} is {}{}", self.phrase, self.value, instead.unwrap_or_default())
    }
}

fn tag(place: &Outline<'_>, number: u32, subject: &Subject) -> Quantity {
    let phrase = match (&place.content, place.operator()) {
        (Content::Sum(_, []), _) => subject.owns("the variant"),
        (Content::Sum(..), _) => subject.owns("the symbol"),
        (Content::Sequence(_), _) if place.child(0).is_state() => {
            subject.holds("the number of successors")
        }
        (Content::Sequence(_), _) => subject.owns("the length"),
        (_, Some(Operator::Named(functor))) => {
            subject.holds(&format!("the shape of {}", functor.text))
        }
        _ => subject.or("the value"),
    };
    Quantity { phrase, value: spell::tag(place, number), instead: None }
}

/// What an item is called that is a collection itself.
fn collection(item: &Outline<'_>) -> Option<&'static str> {
    match item.operator()? {
        Operator::Distribution => Some("distribution"),
        Operator::Powerset => Some("set"),
        Operator::Bag => Some("bag"),
        Operator::Seq => Some("sequence"),
        _ => None,
    }
}

/// What the merged labels of "all" edges, or of "the" edges, are called.
fn measure(layer: &LayerOutline<'_>, determiner: &str) -> String {
    let measure = match &layer.operator {
        Operator::Named(functor) => {
            let measure = if layer.labels.is_unit { "number of" } else { "bag of labels on" };
            return format!("the merged {measure} {determiner} {} edges", functor.text);
        }
        Operator::Weighted(Monoid::Max(_)) => "greatest weight",
        Operator::Weighted(Monoid::Min(_)) => "least weight",
        Operator::Weighted(Monoid::Or) => "bitwise or",
        Operator::Weighted(Monoid::And) => "bitwise and",
        _ => "total weight",
    };
    format!("the {measure} of {determiner} edges")
}
