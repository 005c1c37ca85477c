//! The texts of tags, keys and weights.

use copar_syntax::{Monoid, Name, Operator, is_name_char, write_name};

use crate::column::{Form, LayerOutline};
use crate::explain::place::{Kind, Place};

/// A user's text as the text format has it: in quotes unless it is one word.
pub(in crate::explain) fn name(text: &str) -> String {
    let mut spelled = String::new();
    write_name(&mut spelled, text).expect("a `String` takes any text");
    spelled
}

/// Like [`name`], but numbers such as `-1/2` and actions such as `send(1, ack)` need no quotes.
fn label(text: String) -> String {
    let (head, arguments) = text.split_once('(').unwrap_or((&text, ")"));
    let is_plain =
        |text: &str, signs: &str| text.chars().all(|c| is_name_char(c) || signs.contains(c));
    let mut depth = 1;
    let closing = arguments.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    });
    let is_number = head.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
    let is_bare = !text.is_empty()
        && is_plain(head, if is_number { "-./" } else { "" })
        && is_plain(arguments, "(), -./")
        && closing.is_some_and(|closing| closing + 1 == arguments.len());
    if is_bare { text } else { name(&text) }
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
        (Kind::Sum(symbols), _) => name(&symbols[tag as usize].name.text),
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
        (_, Some(weight)) => weight,
        (Operator::Distribution | Operator::Bag | Operator::Weighted(Monoid::Sum(_)), None) => {
            "0".into()
        }
        (_, None) => "none".into(),
    }
}
