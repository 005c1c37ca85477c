//! A part of a run-time functor beside its column, to see whether a system fits a format.

use copar_syntax::{Exponent, Expr, Operator};

use crate::column::{Form, Ids, LayerOutline, Outline};
use crate::error::quote_functor;
use crate::{Error, ErrorKind};

#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub(crate) expr: &'a Expr,
    form: &'a Form<'a>,
}

/// Constants by number, and their texts.
pub(crate) struct Constant<'a> {
    pub(crate) ids: &'a Ids,
    pub(crate) text: Box<dyn Fn(u32) -> String + 'a>,
    pub(crate) is_number: bool,
}

/// The keys of an exponent.
pub(crate) struct Keys {
    pub(crate) texts: Vec<String>,
    pub(crate) are_numbers: bool,
}

impl<'a> Part<'a> {
    pub(crate) fn new(expr: &'a Expr, outline: &'a Outline<'a>) -> Self {
        Self { expr, form: &outline.form }
    }

    /// The factors in which `X` does not occur, and those in which it does.
    pub(crate) fn factors(self) -> (Vec<Self>, Vec<Self>) {
        let factors = match (self.expr, self.form) {
            (Expr::Product(exprs), Form::Product(outlines)) => {
                exprs.iter().zip(outlines).map(|(expr, outline)| Self::new(expr, outline)).collect()
            }
            _ => vec![self],
        };
        factors.into_iter().partition(|factor| !factor.expr.mentions_state())
    }

    pub(crate) fn states(self) -> Option<&'a [u32]> {
        if let Form::State(states) = self.form { Some(states) } else { None }
    }

    pub(crate) fn constant(self) -> Option<Constant<'a>> {
        let (ids, text): (_, Box<dyn Fn(u32) -> String>) = match (self.expr, self.form) {
            (Expr::Finite(names), Form::Finite(ids)) => {
                (*ids, Box::new(|id| names[id as usize].text.clone()))
            }
            (_, Form::Finite(ids)) => (*ids, Box::new(|id| id.to_string())),
            (_, Form::Label(labels)) => (labels.ids, Box::new(&labels.text)),
            _ => return None,
        };
        Some(Constant {
            ids,
            text,
            is_number: matches!(self.expr, Expr::Number(_) | Expr::Numeral(_)),
        })
    }

    /// The operator of a collection, its edges and its items.
    pub(crate) fn layer(self) -> Option<(&'a Operator, &'a LayerOutline<'a>, Self)> {
        match (self.expr, self.form) {
            (Expr::Apply(operator, inner), Form::Layer(layer)) => {
                Some((operator, layer, Self::new(inner, &layer.items)))
            }
            _ => None,
        }
    }

    /// The keys of an exponent, and its base.
    pub(crate) fn power(self) -> Option<(Keys, Self)> {
        let (Expr::Power(base, exponent), Form::Power { arity, items }) = (self.expr, self.form)
        else {
            return None;
        };
        let texts = match exponent {
            Exponent::Finite(names) => names.iter().map(|name| name.text.clone()).collect(),
            _ => (0..*arity).map(|key| key.to_string()).collect(),
        };
        let are_numbers = !matches!(exponent, Exponent::Finite(_));
        Some((Keys { texts, are_numbers }, Self::new(base, items)))
    }

    /// The error for a format that has no place for this part.
    pub(crate) fn misfit(self, format: &str, why: &str) -> Error {
        let part = quote_functor(self.expr);
        Error::new(ErrorKind::Unsupported, format!("{format} cannot hold {part}: {why}"))
    }
}
