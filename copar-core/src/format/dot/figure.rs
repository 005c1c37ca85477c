//! What there is to draw of each part of a functor.

use copar_syntax::{Monoid, Operator};

use crate::column::{Content, LayerOutline, Outline};
use crate::format::text;

/// The text in a row.
type Texts<'a> = Box<dyn Fn(usize) -> String + 'a>;

pub(super) enum Figure<'a> {
    State(&'a [u32]),
    /// A part in which `X` does not occur.
    Constant(Texts<'a>),
    /// The parts without `X`, and the others, each with its position if that must be shown.
    Tuple {
        constants: Vec<Texts<'a>>,
        branches: Vec<(String, Figure<'a>)>,
    },
    /// With the figure of each variant.
    Choice(&'a Outline<'a>, Vec<Figure<'a>>),
    /// With the figure of its items.
    Power(&'a Outline<'a>, Box<Figure<'a>>),
    Collection(Box<Collection<'a>>),
}

pub(super) struct Collection<'a> {
    pub(super) layer: &'a LayerOutline<'a>,
    pub(super) labels: Texts<'a>,
    pub(super) items: Figure<'a>,
}

impl<'a> Figure<'a> {
    /// The figure of a whole value, and apart from it a leading `2`, which says whether the state
    /// accepts.
    pub(super) fn of_state(outline: &'a Outline<'a>) -> (Self, Option<&'a Outline<'a>>) {
        let mut figure = Self::new(outline);
        if let Self::Tuple { constants, .. } = &mut figure
            && outline.child(0).is_flag()
        {
            drop(constants.remove(0));
            return (figure, Some(outline.child(0)));
        }
        (figure, None)
    }

    fn new(outline: &'a Outline<'a>) -> Self {
        match &outline.content {
            Content::State(states) => Self::State(states),
            Content::Arguments => Self::tuple(outline),
            Content::Tuple if outline.mentions_state => Self::tuple(outline),
            Content::Sum(..) if outline.mentions_state => {
                Self::Choice(outline, outline.children.iter().map(Self::new).collect())
            }
            Content::Power(..) if outline.mentions_state => {
                Self::Power(outline, Box::new(Self::new(outline.child(0))))
            }
            Content::Sequence(layer) | Content::Collection(layer) if outline.mentions_state => {
                let (labels, items) =
                    (Box::new(text::edge_labels(layer)), Self::new(outline.child(0)));
                Self::Collection(Box::new(Collection { layer, labels, items }))
            }
            _ => Self::Constant(texts(outline)),
        }
    }

    fn tuple(outline: &'a Outline<'a>) -> Self {
        let (fixed, moving) = outline.factors();
        let needs_positions = match moving[..] {
            [_] => false,
            // A Markov automaton, whose rates are dashed.
            [delays, choices] if choices.is_set() => !has_rates(delays),
            _ => true,
        };
        let branches = (1..).zip(moving).map(|(position, part)| {
            (if needs_positions { position.to_string() } else { String::new() }, Self::new(part))
        });
        // Most states have no labels, and `{}` in each says nothing, unless two sets can be confused.
        let has_one_set = fixed.iter().filter(|part| part.is_set()).count() == 1;
        let constants = fixed.into_iter().map(|part| {
            let texts = texts(part);
            let is_mute = move |row| has_one_set && part.is_set() && part.indices(row).is_empty();
            Box::new(move |row| if is_mute(row) { String::new() } else { texts(row) }) as Texts<'a>
        });
        Self::Tuple { constants: constants.collect(), branches: branches.collect() }
    }
}

/// A lone label needs no quotes.
fn texts<'a>(outline: &'a Outline<'a>) -> Texts<'a> {
    if outline.is_constant() {
        return Box::new(|row| outline.name_at(row));
    }
    Box::new(text::constants(outline))
}

fn has_rates(outline: &Outline<'_>) -> bool {
    match outline.content {
        Content::Tuple => outline.factors().1.into_iter().all(has_rates),
        _ => matches!(outline.operator(), Some(Operator::Weighted(Monoid::Sum(_)))),
    }
}
