//! Reads values straight into their columns, guided by the functor.

use copar_syntax::{Exponent, Expr, MAX_PARTS, Name};

use super::cursor::Cursor;
use super::keys::Keys;
use super::labels::{LabelReader, Spelling};
use super::layer::LayerNode;
use super::mentions::Mentions;
use crate::column::{FiniteColumn, Ids, Intern, Sink, Variants};
use crate::error::quote;
use crate::table::Table;
use crate::weight::Decimals;
use crate::{Error, ErrorKind};

/// The reader of one part of a functor.
pub(super) enum Node<'a> {
    State(&'a mut Vec<u32>),
    Element(&'a mut FiniteColumn, Keys),
    Constant {
        table: &'a mut dyn Intern,
        ids: &'a mut Ids,
        labels: LabelReader,
    },
    /// The factors of a product, or the arguments of a symbol.
    Tuple(Vec<Node<'a>>),
    /// What follows a symbol without arguments.
    Nothing(&'a mut FiniteColumn),
    /// A coproduct, whose keys are numbers, or a signature.
    Choice {
        variants: &'a mut Variants,
        keys: Keys,
        parts: Vec<Node<'a>>,
    },
    Power(Box<PowerNode<'a>>),
    Layer(Box<LayerNode<'a>>),
}

pub(super) struct PowerNode<'a> {
    arity: &'a mut usize,
    /// It is a name until the first value has shown the keys.
    exponent: &'a mut Exponent,
    keys: Keys,
    items: Node<'a>,
}

impl<'a> Node<'a> {
    pub(super) fn new(expr: &'a mut Expr, sink: Sink<'a>, decimals: Decimals) -> Self {
        let all = |exprs: &'a mut [Expr], sinks: Vec<Sink<'a>>| {
            exprs
                .iter_mut()
                .zip(sinks)
                .map(|(expr, sink)| Self::new(expr, sink, decimals))
                .collect()
        };
        match (expr, sink) {
            (_, Sink::State(states)) => Self::State(states),
            (Expr::Numeral(count), Sink::Finite(column)) => {
                Self::Element(column, Keys::Below(*count as usize))
            }
            (Expr::Finite(names), Sink::Finite(column)) => {
                Self::Element(column, Keys::named(&*names))
            }
            (expr, Sink::Label { table, ids }) => Self::Constant {
                table,
                ids,
                labels: LabelReader::new(Spelling::of_constant(expr), decimals),
            },
            (Expr::Product(factors), Sink::Product(sinks)) => Self::Tuple(all(factors, sinks)),
            (Expr::Sum(summands), Sink::Sum { variants, parts }) => Self::Choice {
                variants,
                keys: Keys::Below(parts.len()),
                parts: all(summands, parts),
            },
            (Expr::Signature(symbols), Sink::Sum { variants, parts }) => {
                let keys = Keys::named(symbols.iter().map(|symbol| &symbol.name));
                let parts = symbols.iter_mut().zip(parts).map(|(symbol, sink)| match sink {
                    Sink::Product(sinks) => Self::Tuple(all(&mut symbol.arguments, sinks)),
                    Sink::Finite(column) => Self::Nothing(column),
                    _ => unreachable!("a symbol has a product or nothing"),
                });
                Self::Choice { variants, keys, parts: parts.collect() }
            }
            (Expr::Power(base, exponent), Sink::Power { arity, items }) => {
                let keys = match exponent {
                    Exponent::Finite(names) => Keys::named(&*names),
                    _ => Keys::Below(*arity),
                };
                let items = Self::new(base, *items, decimals);
                Self::Power(Box::new(PowerNode { arity, exponent, keys, items }))
            }
            (Expr::Apply(operator, inner), Sink::Layer { edges, items }) => {
                let items = Self::new(inner, *items, decimals);
                Self::Layer(Box::new(LayerNode::new(operator, edges, items, decimals)))
            }
            _ => unreachable!("a column mirrors its expression"),
        }
    }

    /// Reads one value, and adds it as a row.
    #[inline]
    pub(super) fn read(
        &mut self,
        cursor: &mut Cursor<'_>,
        states: &mut Mentions,
    ) -> Result<(), Error> {
        match self {
            Self::State(column) => states.read(cursor).map(|id| column.push(id)),
            _ => self.read_other(cursor, states),
        }
    }

    fn read_other(&mut self, cursor: &mut Cursor<'_>, states: &mut Mentions) -> Result<(), Error> {
        match self {
            Self::State(_) => self.read(cursor, states),
            Self::Element(column, keys) => column.push(keys.read(cursor, "an element")?),
            Self::Constant { table, ids, labels } => {
                labels.read(cursor, "a constant", *table).map(|id| ids.push(id))
            }
            Self::Tuple(factors) => read_tuple(factors, cursor, states),
            Self::Nothing(column) => {
                if cursor.eat(b'(')? {
                    cursor.expect(b')', "no arguments for this symbol")?;
                }
                column.push(0)
            }
            Self::Choice { variants, keys, parts } => {
                let variant = read_variant(keys, cursor)?;
                variants.push(variant);
                parts[variant].read(cursor, states)
            }
            Self::Power(power) => power.read(cursor, states),
            Self::Layer(layer) => layer.read(cursor, states),
        }
    }
}

fn read_tuple(
    parts: &mut [Node<'_>],
    cursor: &mut Cursor<'_>,
    states: &mut Mentions,
) -> Result<(), Error> {
    let count = parts.len();
    let miscounted = |cursor: &Cursor<'_>, mark: char| {
        let plural = if count == 1 { "" } else { "s" };
        cursor.unexpected(&format!("`{mark}` in a tuple of {count} part{plural}"))
    };
    for (index, part) in parts.iter_mut().enumerate() {
        let mark = if index == 0 { b'(' } else { b',' };
        if !cursor.eat(mark)? {
            return Err(miscounted(cursor, mark.into()));
        }
        part.read(cursor, states)?;
    }
    if cursor.eat(b')')? || (cursor.eat(b',')? && cursor.eat(b')')?) {
        return Ok(());
    }
    Err(miscounted(cursor, ')'))
}

fn read_variant(keys: &Keys, cursor: &mut Cursor<'_>) -> Result<usize, Error> {
    if let Keys::Named(_) = keys {
        return keys.read(cursor, "a symbol");
    }
    let (place, expected) = (cursor.place()?, "`inj` and the number of a summand");
    if cursor.name(expected)? != "inj" {
        cursor.seek(place);
        return Err(cursor.unexpected(expected));
    }
    keys.read(cursor, "a summand")
}

impl PowerNode<'_> {
    fn read(&mut self, cursor: &mut Cursor<'_>, states: &mut Mentions) -> Result<(), Error> {
        let start = cursor.place()?;
        cursor.expect(b'{', "`{` and a value for each key")?;
        if let Exponent::Named(_) = self.exponent {
            self.learn_keys(cursor)?;
        }
        // Values go to their column in the order of the keys, so one that comes early has to wait.
        let (mut done, mut waiting) = (0, Vec::new());
        let mut more = !cursor.eat(b'}')?;
        while more {
            let place = cursor.place()?;
            let key = self.keys.read(cursor, "a key")?;
            cursor.expect(b':', "`:` after the key")?;
            if key == done && waiting.is_empty() {
                self.items.read(cursor, states)?;
                done += 1;
            } else {
                waiting.push((key, place, cursor.bookmark()?));
                cursor.skip_value()?;
            }
            more = cursor.more(b'}')?;
        }
        if !waiting.is_empty() {
            let end = cursor.bookmark()?;
            waiting.sort_by_key(|&(key, ..)| key);
            for (key, place, value) in waiting {
                if key < done {
                    return Err(cursor.locate_at(place, self.miscounted(key, "is repeated")));
                } else if key > done {
                    break;
                }
                cursor.resume(value);
                self.items.read(cursor, states)?;
                cursor.more(b'}')?;
                done += 1;
            }
            cursor.resume(end);
        }
        if done < self.keys.len() {
            return Err(cursor.locate_at(start, self.miscounted(done, "is missing")));
        }
        Ok(())
    }

    #[cold]
    fn miscounted(&self, key: usize, fault: &str) -> Error {
        Error::invalid_value(format!("the key {} {fault}", quote(&self.keys.spell(key))))
    }

    /// Takes the keys of the value ahead for those of the exponent.
    #[cold]
    fn learn_keys(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Error> {
        let (start, mut names) = (cursor.place()?, Table::default());
        let mut more = !cursor.eat(b'}')?;
        while more {
            if names.intern(cursor.label("a key")?.to_owned()) as usize >= MAX_PARTS {
                let message = format!("an exponent passes the limit of {MAX_PARTS} named keys");
                return Err(cursor.locate(Error::new(ErrorKind::Limit, message)));
            }
            cursor.expect(b':', "`:` after the key")?;
            cursor.skip_value()?;
            more = cursor.more(b'}')?;
        }
        cursor.seek(start);
        *self.arity = names.len();
        *self.exponent = match names.len() {
            0 => Exponent::Numeral(0),
            _ => Exponent::Finite(names.iter().map(Name::new).collect()),
        };
        self.keys = Keys::Named(names);
        Ok(())
    }
}
