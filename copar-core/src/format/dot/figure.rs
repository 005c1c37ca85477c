//! What there is to draw of each part of a functor.

use copar_syntax::{Expr, Monoid, Operator};

use crate::column::{Form, LayerOutline, Outline, Variants};
use crate::format::lines::Part;
use crate::format::text;

/// The text in a row.
type Texts<'a> = Box<dyn Fn(usize) -> String + 'a>;

pub(super) enum Figure<'a> {
    State(&'a [u32]),
    /// A part in which `X` does not occur.
    Text(Texts<'a>),
    /// Whether a state accepts.
    Flag(Box<dyn Fn(usize) -> bool + 'a>),
    /// The parts without `X`, and the others, each with its position if that must be shown.
    Tuple {
        constants: Vec<Figure<'a>>,
        branches: Vec<(String, Figure<'a>)>,
    },
    /// Each variant with its name.
    Choice(&'a Variants, Vec<(String, Figure<'a>)>),
    Power {
        keys: Vec<String>,
        items: Box<Figure<'a>>,
    },
    Collection(Box<Collection<'a>>),
}

pub(super) struct Collection<'a> {
    pub(super) operator: &'a Operator,
    pub(super) layer: &'a LayerOutline<'a>,
    pub(super) labels: Texts<'a>,
    pub(super) items: Figure<'a>,
}

impl<'a> Figure<'a> {
    /// The figure of a whole value, where a leading `2` says whether the state accepts.
    pub(super) fn of_state(expr: &'a Expr, outline: &'a Outline<'a>) -> Self {
        let mut figure = Self::new(expr, outline);
        if let (Expr::Product(exprs), Form::Product(outlines)) = (expr, &outline.form)
            && let (Expr::Numeral(2), Form::Finite(flags)) = (&exprs[0], &outlines[0].form)
            && let Self::Tuple { constants, .. } = &mut figure
        {
            constants[0] = Self::Flag(Box::new(|row| flags.get(row) == 1));
        }
        figure
    }

    fn new(expr: &'a Expr, outline: &'a Outline<'a>) -> Self {
        match (expr, &outline.form) {
            (_, Form::State(states)) => Self::State(states),
            _ if !expr.mentions_state() => Self::Text(texts(expr, outline)),
            (Expr::Product(factors), Form::Product(outlines)) => Self::tuple(factors, outlines),
            (Expr::Sum(summands), Form::Sum { variants, parts }) => {
                let parts = (0..)
                    .zip(summands.iter().zip(parts))
                    .map(|(number, (expr, part))| (format!("inj {number}"), Self::new(expr, part)));
                Self::Choice(variants, parts.collect())
            }
            (Expr::Signature(symbols), Form::Sum { variants, parts }) => {
                let parts = symbols.iter().zip(parts).map(|(symbol, part)| {
                    let outlines = match &part.form {
                        Form::Product(outlines) => &outlines[..],
                        _ => &[],
                    };
                    (symbol.name.text.clone(), Self::tuple(&symbol.arguments, outlines))
                });
                Self::Choice(variants, parts.collect())
            }
            (Expr::Power(base, _), Form::Power { items, .. }) => Self::Power {
                keys: Part::new(expr, outline).power().map_or(Vec::new(), |(keys, _)| keys.texts),
                items: Box::new(Self::new(base, items)),
            },
            (Expr::Apply(operator, inner), Form::Layer(layer)) => {
                let labels = Box::new(text::edge_labels(operator, layer));
                let items = Self::new(inner, &layer.items);
                Self::Collection(Box::new(Collection { operator, layer, labels, items }))
            }
            _ => unreachable!("a column mirrors its expression"),
        }
    }

    fn tuple(factors: &'a [Expr], outlines: &'a [Outline<'a>]) -> Self {
        let (moving, fixed): (Vec<_>, Vec<_>) =
            factors.iter().zip(outlines).partition(|(expr, _)| expr.mentions_state());
        let needs_positions = match moving[..] {
            [_] => false,
            // A Markov automaton, whose rates are dashed.
            [(delays, _), (Expr::Apply(Operator::Powerset, _), _)] => !has_rates(delays),
            _ => true,
        };
        let branches = (1..).zip(moving).map(|(position, (expr, outline))| {
            let position = if needs_positions { position.to_string() } else { String::new() };
            (position, Self::new(expr, outline))
        });
        // Most states have no labels, and `{}` in each says nothing, unless two sets can be confused.
        let has_one_set = fixed.iter().filter(|(expr, _)| is_set(expr)).count() == 1;
        let constants = fixed.into_iter().map(|(expr, outline)| {
            let texts = texts(expr, outline);
            Self::Text(match &outline.form {
                Form::Layer(set) if has_one_set && is_set(expr) => Box::new(move |row| {
                    if set.offsets.of(row).is_empty() { String::new() } else { texts(row) }
                }),
                _ => texts,
            })
        });
        Self::Tuple { constants: constants.collect(), branches: branches.collect() }
    }
}

/// A lone label needs no quotes.
fn texts<'a>(expr: &'a Expr, outline: &'a Outline<'a>) -> Texts<'a> {
    match Part::new(expr, outline).constant() {
        Some(constant) => Box::new(move |row| (constant.text)(constant.ids.get(row))),
        None => Box::new(text::constants(expr, outline)),
    }
}

fn is_set(expr: &Expr) -> bool {
    matches!(expr, Expr::Apply(Operator::Powerset, _))
}

fn has_rates(expr: &Expr) -> bool {
    match expr {
        Expr::Product(factors) => {
            factors.iter().filter(|part| part.mentions_state()).all(has_rates)
        }
        _ => matches!(expr, Expr::Apply(Operator::Weighted(Monoid::Sum(_)), _)),
    }
}
