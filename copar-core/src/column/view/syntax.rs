//! The part of an expression that describes a column. Each column asks for what it needs.

use copar_syntax::{Exponent, Expr, Name, Operator, Symbol};

use crate::Encoding;

#[derive(Clone, Copy)]
pub struct Syntax<'a> {
    pub(super) expr: &'a Expr,
    /// The arguments of a symbol have no expression of their own, but that of the signature.
    pub(super) arguments: Option<&'a [Expr]>,
}

impl<'a> From<&'a Expr> for Syntax<'a> {
    fn from(expr: &'a Expr) -> Self {
        Self { expr, arguments: None }
    }
}

impl<'a> Syntax<'a> {
    /// That of a factor, of a variant or of the items.
    pub(super) fn child(self, index: usize) -> Self {
        match (self.arguments, self.expr) {
            (Some(arguments), _) => (&arguments[index]).into(),
            (_, Expr::Product(parts) | Expr::Sum(parts)) => (&parts[index]).into(),
            (_, Expr::Signature(symbols)) => {
                Self { arguments: Some(&symbols[index].arguments), ..self }
            }
            (_, Expr::Power(items, _) | Expr::Apply(_, items)) => (&**items).into(),
            _ => self,
        }
    }

    /// The elements of a set or the keys of an exponent; none if they go by number.
    pub(super) fn names(self) -> &'a [Name] {
        match self.expr {
            Expr::Finite(names) | Expr::Power(_, Exponent::Finite(names)) => names,
            _ => &[],
        }
    }

    /// None for a coproduct, whose variants go by number.
    pub(super) fn symbols(self) -> &'a [Symbol] {
        if let Expr::Signature(symbols) = self.expr { symbols } else { &[] }
    }

    /// As it was written, which for the columns of `Q` may be `R`.
    pub(super) fn operator<E: Encoding>(self) -> Operator {
        if let Expr::Apply(operator, _) = self.expr { operator.clone() } else { E::operator() }
    }
}
