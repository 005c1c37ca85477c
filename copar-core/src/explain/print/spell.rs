//! The texts of tags, keys and weights.

use copar_syntax::{Monoid, Name, Operator, is_name_char, spell_name};

use crate::column::{Form, LayerOutline};
use crate::explain::nodes::{Id, Node, Nodes};
use crate::explain::place::{Kind, Place};

/// Like [`spell_name`], but `-1/2`, `send(1, ack)` and `Point { x: 1 }` need no quotes.
fn label(text: String) -> String {
    let (head, group) = text.split_at(text.find(['(', '[', '{']).unwrap_or(text.len()));
    let head = head.strip_suffix(' ').filter(|_| group.starts_with('{')).unwrap_or(head);
    let is_plain =
        |text: &str, signs: &str| text.chars().all(|c| is_name_char(c) || signs.contains(c));
    let mut depth = 0;
    let closing = group.find(|c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        depth == 0
    });
    let is_number = head.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
    let is_bare = !text.is_empty()
        && is_plain(head, if is_number { "-./" } else { "" })
        && is_plain(group, "()[]{}, -./:'\"")
        && closing.map_or(0, |closing| closing + 1) == group.len();
    // Bare, it would pass for a blank in a pattern, or for the name of a formula.
    if text == "_" || text.strip_prefix('φ').is_some_and(|rest| rest.parse::<u64>().is_ok()) {
        return format!("\"{text}\"");
    }
    if is_bare { text } else { spell_name(&text) }
}

/// One text as it is, and several in parentheses.
pub(super) fn tuple(texts: &[String]) -> String {
    if let [only] = texts { only.clone() } else { format!("({})", texts.join(", ")) }
}

/// The labels that a formula asks of a transition, and its other conjuncts.
pub(super) fn labels_and_rest(nodes: &Nodes, item: &Place<'_>, id: Id) -> (Vec<String>, Vec<Id>) {
    let (mut labels, mut rest) = (Vec::new(), Vec::new());
    for &conjunct in nodes.conjuncts(&id) {
        if let Node::Part(index, id) = nodes[conjunct]
            && item.label_factors().any(|factor| factor == index as usize)
            && let Node::Tag(number) = nodes[id]
        {
            labels.push(tag(item.child(index as usize), number));
        } else {
            rest.push(conjunct);
        }
    }
    (labels, rest)
}

fn listed(names: &[Name], index: usize) -> String {
    names.get(index).map_or_else(|| index.to_string(), |listed| label(listed.text.clone()))
}

/// A key of an exponent, or a position in a sequence.
pub(super) fn key(place: &Place<'_>, index: usize) -> String {
    listed(if let Kind::Power(names) = place.kind { names } else { &[] }, index)
}

pub(super) fn tag(place: &Place<'_>, tag: u32) -> String {
    match (place.kind, &place.outline.form) {
        (_, Form::Label(labels)) if labels.is_unit => "()".into(),
        (_, Form::Label(labels)) => label((labels.text)(tag)),
        (Kind::Constant(names), _) => listed(names, tag as usize),
        (Kind::Sum([]), _) => format!("inj {tag}"),
        (Kind::Sum(symbols), _) => spell_name(&symbols[tag as usize].name.text),
        (Kind::Collection(_, layer), _) => label((layer.shapes.text)(tag)),
        _ => tag.to_string(),
    }
}

/// What a bag of labels merges to.
pub(super) fn weight(operator: &Operator, layer: &LayerOutline<'_>, bag: &[u32]) -> String {
    let mut texts = (layer.merged_texts)(bag);
    match (operator, texts.pop()) {
        (Operator::Named(_), last) => {
            let mut labels: Vec<_> = texts.into_iter().chain(last).map(label).collect();
            labels.sort_unstable();
            if layer.labels.is_unit {
                labels.len().to_string()
            } else {
                format!("{{{}}}", labels.join(", "))
            }
        }
        (Operator::Weighted(Monoid::Named(_)), Some(weight)) => {
            crate::error::shorten(&weight, usize::MAX)
        }
        (Operator::Weighted(Monoid::Named(_)), None) => "neutral".into(),
        (Operator::Weighted(monoid @ (Monoid::Or | Monoid::And)), weight) => {
            let neutral = if matches!(monoid, Monoid::Or) { 0 } else { u64::MAX };
            let bits = weight.map_or(neutral, |bits| bits.parse().expect("a word is a number"));
            format!("{bits:#x}")
        }
        (_, Some(weight)) => weight,
        (Operator::Distribution | Operator::Bag | Operator::Weighted(Monoid::Sum(_)), None) => {
            "0".into()
        }
        (_, None) => "none".into(),
    }
}
