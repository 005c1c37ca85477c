//! The texts of tags, keys and weights.

use copar_syntax::{Monoid, Operator, is_name_char, spell_name};

use crate::column::{Content, LayerOutline, Outline};

/// Like [`spell_name`], but `-1/2`, `send(1, ack)` and `Point { x: 1 }` need no quotes.
pub(crate) fn label(text: String) -> String {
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
pub(in crate::explain) fn tuple(texts: &[String]) -> String {
    if let [only] = texts { only.clone() } else { format!("({})", texts.join(", ")) }
}

/// The formula for having an output, or for not having it.
pub(in crate::explain) fn output(text: &str, is_positive: bool) -> String {
    format!("val(output {} {text})", if is_positive { "==" } else { "!=" })
}

/// A key of an exponent, or a position in a sequence.
pub(in crate::explain) fn key(place: &Outline<'_>, index: usize) -> String {
    label(place.name(index))
}

pub(in crate::explain) fn tag(place: &Outline<'_>, tag: u32) -> String {
    match &place.content {
        Content::Label(labels) if labels.is_unit => "()".into(),
        Content::Sum(_, []) => place.name(tag as usize),
        Content::Sum(..) => spell_name(&place.name(tag as usize)),
        Content::Collection(layer) => label((layer.shapes.text)(tag)),
        _ => label(place.name(tag as usize)),
    }
}

/// What a bag of labels merges to.
pub(in crate::explain) fn weight(layer: &LayerOutline<'_>, bag: &[u32]) -> String {
    let mut texts = (layer.merged_texts)(bag);
    match (&layer.operator, texts.pop()) {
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

/// A whole value that mentions no state. It recurs no deeper than the functor.
#[inline]
pub(crate) fn value(place: &Outline<'_>, row: usize) -> String {
    let parts = place.indices(row).map(|index| {
        let (text, edge) =
            (value(place.child(index), place.part(row, index)), place.part(row, index));
        match &place.content {
            Content::Collection(layer) if !layer.labels.is_unit => {
                format!("{text}: {}", layer.labels.text_at(edge))
            }
            _ => text,
        }
    });
    let parts = parts.collect::<Vec<_>>().join(", ");
    match place.content {
        Content::State(_) | Content::Element(..) | Content::Label(_) => tag(place, place.tag(row)),
        Content::Tuple => format!("({parts})"),
        Content::Arguments => parts,
        Content::Sum(..) if parts.is_empty() => tag(place, place.tag(row)),
        Content::Sum(..) => format!("{}({parts})", tag(place, place.tag(row))),
        Content::Power(..) | Content::Sequence(_) => format!("[{parts}]"),
        Content::Collection(_) => format!("{{{parts}}}"),
    }
}
