//! Writes an expression so that it reads back as the same tree.

use std::fmt::{self, Display, Formatter};

use crate::name::write_quoted;
use crate::{Exponent, Expr, Monoid, Name, Number, Operator, Symbol, parse, write_name};

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::State => f.write_str("X"),
            Self::Number(number) => number.fmt(f),
            Self::Numeral(count) => write!(f, "{count}"),
            Self::Finite(names) => write_set(f, names),
            Self::Signature(symbols) => write_list(f, ["{", ", ", "}"], symbols, write_symbol),
            Self::Named(name) => write_type(f, name),
            Self::Sum(parts) => write_list(f, ["", " + ", ""], parts, |f, part| {
                write_operand(f, part, matches!(part, Self::Sum(_)))
            }),
            Self::Product(parts) => write_list(f, ["", " × ", ""], parts, |f, part| {
                write_operand(f, part, matches!(part, Self::Sum(_) | Self::Product(_)))
            }),
            Self::Power(base, exponent) => {
                let is_loose = matches!(
                    **base,
                    Self::Sum(_) | Self::Product(_) | Self::Apply(Operator::Weighted(_), _)
                );
                write_operand(f, base, is_loose)?;
                write!(f, "^{exponent}")
            }
            Self::Apply(operator, argument) => {
                let is_bare = matches!(operator, Operator::Weighted(_))
                    && matches!(**argument, Self::State | Self::Signature(_) | Self::Apply(..))
                    && argument.mentions_state();
                operator.fmt(f)?;
                write_operand(f, argument, !is_bare)
            }
        }
    }
}

impl Display for Number {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.letter())
    }
}

impl Display for Exponent {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Numeral(count) => write!(f, "{count}"),
            Self::Finite(names) => write_set(f, names),
            Self::Named(name) => write_type(f, name),
        }
    }
}

impl Display for Operator {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Powerset => f.write_str("P"),
            Self::Bag => f.write_str("B"),
            Self::Distribution => f.write_str("D"),
            Self::Seq => f.write_str("Seq"),
            Self::Weighted(monoid) => write!(f, "{monoid}^"),
            Self::Named(name) => {
                write_before(f, name, "(X)", &Expr::Apply(self.clone(), Expr::State.into()))
            }
        }
    }
}

impl Display for Monoid {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Sum(number) => number.fmt(f),
            Self::Max(number) => write!(f, "({number}, max)"),
            Self::Min(number) => write!(f, "({number}, min)"),
            Self::Or => f.write_str("(Word, or)"),
            Self::And => f.write_str("(Word, and)"),
            Self::Named(name) => {
                let map = Expr::Apply(Operator::Weighted(self.clone()), Expr::State.into());
                write_before(f, name, "^X", &map)
            }
        }
    }
}

fn write_operand(f: &mut Formatter<'_>, expr: &Expr, in_parentheses: bool) -> fmt::Result {
    if in_parentheses { write!(f, "({expr})") } else { expr.fmt(f) }
}

fn write_list<T>(
    f: &mut Formatter<'_>,
    [open, separator, close]: [&str; 3],
    items: &[T],
    write_item: impl Fn(&mut Formatter<'_>, &T) -> fmt::Result,
) -> fmt::Result {
    f.write_str(open)?;
    for (index, item) in items.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { separator })?;
        write_item(f, item)?;
    }
    f.write_str(close)
}

fn write_set(f: &mut Formatter<'_>, names: &[Name]) -> fmt::Result {
    write_list(f, ["{", ", ", "}"], names, |f, name| write_name(f, &name.text))
}

fn write_symbol(f: &mut Formatter<'_>, symbol: &Symbol) -> fmt::Result {
    write_name(f, &symbol.name.text)?;
    if symbol.arguments.is_empty() {
        return Ok(());
    }
    write_list(f, ["(", ", ", ")"], &symbol.arguments, |f, argument| argument.fmt(f))
}

fn write_type(f: &mut Formatter<'_>, name: &Name) -> fmt::Result {
    write_before(f, name, "", &Expr::Named(name.clone()))
}

/// Writes `name` bare if, followed by `next`, it reads as `meant`; else in quotes.
fn write_before(f: &mut Formatter<'_>, name: &Name, next: &str, meant: &Expr) -> fmt::Result {
    let text = &name.text;
    if !text.contains(char::is_control) && parse(&format!("{text}{next}")).as_ref() == Ok(meant) {
        f.write_str(text)
    } else {
        write_quoted(f, text)
    }
}
