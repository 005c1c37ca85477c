//! Reads values straight into their columns, guided by the functor.

use copar_syntax::{MAX_PARTS, Name};

use super::collection::CollectionReader;
use super::cursor::Cursor;
use super::keys::Keys;
use super::labels::{LabelReader, Spelling};
use super::learned::LearnedKeys;
use super::mentions::Mentions;
use crate::column::{FiniteColumn, Ids, Intern, Sink, Variants};
use crate::error::quote;
use crate::table::Table;
use crate::weight::Decimals;
use crate::{Error, ErrorKind};

/// The reader of one part of a functor.
pub(super) enum ValueReader<'a> {
    State(&'a mut Vec<u32>),
    Element(&'a mut FiniteColumn, Keys),
    Constant {
        table: &'a mut dyn Intern,
        ids: &'a mut Ids,
        labels: LabelReader,
    },
    /// The factors of a product, or the arguments of a symbol.
    Tuple(Vec<ValueReader<'a>>),
    /// What follows a symbol without arguments.
    Nothing(&'a mut FiniteColumn),
    /// A coproduct, whose keys are numbers, or a signature.
    Choice {
        variants: &'a mut Variants,
        keys: Keys,
        parts: Vec<ValueReader<'a>>,
    },
    Power(Box<PowerReader<'a>>),
    Collection(Box<(CollectionReader<'a>, ValueReader<'a>)>),
}

pub(super) struct PowerReader<'a> {
    arity: &'a mut usize,
    /// The name of the exponent, until the first value has shown its keys.
    unknown: Option<&'a Name>,
    learned: &'a LearnedKeys,
    keys: Keys,
    items: ValueReader<'a>,
}

impl<'a> ValueReader<'a> {
    pub(super) fn new(sink: Sink<'a>, decimals: Decimals, learned: &'a LearnedKeys) -> Self {
        let reader = |sink| Self::new(sink, decimals, learned);
        let all = |sinks: Vec<_>| sinks.into_iter().map(reader).collect();
        match sink {
            Sink::State(states) => Self::State(states),
            Sink::Element(column, names) => {
                let keys = Keys::new(names, column.count());
                Self::Element(column, keys)
            }
            Sink::NoArguments(column) => Self::Nothing(column),
            Sink::Label { expr, table, ids } => {
                let labels = LabelReader::new(Spelling::of_constant(expr), decimals);
                Self::Constant { table, ids, labels }
            }
            Sink::Tuple(parts) => Self::Tuple(all(parts)),
            Sink::Sum { variants, symbols, parts } => {
                let keys = Keys::new(symbols.iter().map(|symbol| &symbol.name), parts.len());
                Self::Choice { variants, keys, parts: all(parts) }
            }
            Sink::Power { arity, keys, unknown, items } => {
                let (keys, items) = (Keys::new(keys, *arity), reader(*items));
                Self::Power(Box::new(PowerReader { arity, unknown, learned, keys, items }))
            }
            Sink::Layer { operator, edges, items } => {
                let edges = CollectionReader::new(&operator, edges, decimals);
                Self::Collection(Box::new((edges, reader(*items))))
            }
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
            Self::Collection(readers) => {
                let (edges, items) = &mut **readers;
                edges.read(cursor, |cursor| items.read(cursor, states))
            }
        }
    }
}

fn read_tuple(
    parts: &mut [ValueReader<'_>],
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
    cursor.expect_name("inj", "`inj` and the number of a summand")?;
    keys.read(cursor, "a summand")
}

impl PowerReader<'_> {
    fn read(&mut self, cursor: &mut Cursor<'_>, states: &mut Mentions) -> Result<(), Error> {
        let start = cursor.place()?;
        cursor.expect(b'{', "`{` and a value for each key")?;
        if let Some(exponent) = self.unknown.take() {
            self.learn_keys(exponent, cursor)?;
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
    fn learn_keys(&mut self, exponent: &Name, cursor: &mut Cursor<'_>) -> Result<(), Error> {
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
        self.learned.insert(exponent, &names);
        self.keys = Keys::Named(names);
        Ok(())
    }
}
