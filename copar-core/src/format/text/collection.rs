//! Reads the values of a basic functor.

use std::rc::Rc;

use copar_syntax::Operator;

use super::cursor::Cursor;
use super::labels::{LabelReader, ProbabilityReader, Spelling};
use crate::Error;
use crate::column::LayerSink;
use crate::format::lines::Memo;
use crate::weight::Decimals;

pub(super) struct CollectionReader<'a> {
    edges: &'a mut dyn LayerSink,
    notation: Notation,
    /// The labels of the row that is being read.
    row: Vec<u32>,
    /// The numbers of the labels that text leaves out, as far as they were needed.
    implied: Vec<u32>,
}

enum Notation {
    /// `{v, w}`.
    Set,
    /// `[v, w]`.
    Sequence,
    /// `{v, w: 2}`.
    Bag(LabelReader),
    /// `{v: 1, w: 2}`.
    Weighted(LabelReader),
    /// The same, with the labels that each row of weights was settled to.
    Distribution(ProbabilityReader, Memo<u32, Rc<[u32]>>),
    /// `shape {label: v}`.
    Encoding(LabelReader),
}

impl<'a> CollectionReader<'a> {
    pub(super) fn new(
        operator: &Operator,
        edges: &'a mut dyn LayerSink,
        decimals: Decimals,
    ) -> Self {
        let labels = LabelReader::new(Spelling::of_edges(operator), decimals);
        let notation = match operator {
            Operator::Powerset => Notation::Set,
            Operator::Seq => Notation::Sequence,
            Operator::Bag => Notation::Bag(labels),
            Operator::Weighted(_) => Notation::Weighted(labels),
            Operator::Distribution => {
                Notation::Distribution(ProbabilityReader::new(decimals), Memo::default())
            }
            Operator::Named(_) => Notation::Encoding(labels),
        };
        Self { edges, notation, row: Vec::new(), implied: Vec::new() }
    }

    pub(super) fn read(
        &mut self,
        cursor: &mut Cursor<'_>,
        mut read_item: impl FnMut(&mut Cursor<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let start = cursor.place()?;
        let has_shape =
            matches!(self.notation, Notation::Encoding(_)) && !self.edges.has_one_shape();
        let shape = if has_shape { cursor.label("a shape")?.to_owned() } else { String::new() };
        let (open, close, expected) = match self.notation {
            Notation::Sequence => (b'[', b']', "`[`"),
            _ => (b'{', b'}', "`{`"),
        };
        cursor.expect(open, expected)?;
        self.row.clear();
        let mut more = !cursor.eat(close)?;
        while more {
            let label = self.read_edge(cursor, &mut read_item)?;
            self.row.push(label);
            more = cursor.more(close)?;
        }
        self.push_row(&shape).map_err(|error| cursor.locate_at(start, error))
    }

    /// Reads an item, and returns the label of the edge to it.
    #[inline]
    fn read_edge(
        &mut self,
        cursor: &mut Cursor<'_>,
        read_item: impl FnOnce(&mut Cursor<'_>) -> Result<(), Error>,
    ) -> Result<u32, Error> {
        if let Notation::Encoding(labels) = &mut self.notation {
            let label = labels.read(cursor, "a label", self.edges)?;
            cursor.expect(b':', "`:` after the label")?;
            return read_item(cursor).map(|()| label);
        }
        read_item(cursor)?;
        let has_weight = cursor.peek()? == b':';
        match &mut self.notation {
            Notation::Set if has_weight => {
                Err(cursor.unexpected("`,` or `}`, as a set has no weights"))
            }
            Notation::Set | Notation::Encoding(_) => self.implied(0, String::new),
            Notation::Sequence => {
                let position = self.row.len();
                self.implied(position, || position.to_string())
            }
            Notation::Bag(_) if !has_weight => self.implied(0, || "1".to_owned()),
            Notation::Bag(labels) | Notation::Weighted(labels) => {
                cursor.expect(b':', "`:` and a weight")?;
                labels.read(cursor, "a weight", self.edges)
            }
            Notation::Distribution(probabilities, _) => {
                cursor.expect(b':', "`:` and a probability")?;
                probabilities.read(cursor)
            }
        }
    }

    #[inline]
    fn implied(&mut self, index: usize, text: impl FnOnce() -> String) -> Result<u32, Error> {
        if index == self.implied.len() {
            self.implied.push(self.edges.intern_text(&text())?);
        }
        Ok(self.implied[index])
    }

    fn push_row(&mut self, shape: &str) -> Result<(), Error> {
        let Self { edges, row, .. } = self;
        match &mut self.notation {
            Notation::Distribution(probabilities, settled) => {
                let labels = settled.get(row, || {
                    let weights = probabilities.settle(row)?;
                    weights.iter().map(|weight| edges.intern_text(&weight.to_string())).collect()
                })?;
                edges.push_row(shape, &labels)
            }
            Notation::Encoding(_) => {
                edges.push_row(shape, row).and_then(|()| edges.check_last_row_decodes())
            }
            _ => edges.push_row(shape, row),
        }
    }
}
