//! Labels and rows of any type, from text.

use std::str::FromStr;

use crate::column::storage::edges::Edges;
use crate::column::storage::ids::Ids;
use crate::error::quote;
use crate::table::Table;
use crate::weight::short_type_name;
use crate::{Error, Label, Merge};

pub trait Intern {
    /// The number of the label that `text` spells.
    fn intern_text(&mut self, text: &str) -> Result<u32, Error>;
}

pub trait LayerSink: Intern {
    /// Whether the functor has only one shape, which text leaves out.
    fn has_one_shape(&self) -> bool;

    /// Adds a row whose edges have these labels, unless the functor refuses it.
    fn push_row(&mut self, shape: &str, labels: &[u32]) -> Result<(), Error>;

    /// The number of the shape that `text` spells.
    fn intern_shape(&mut self, text: &str) -> Result<u32, Error>;

    /// The shapes, offsets and labels, for rows that the functor is known to admit.
    fn lists(&mut self) -> (&mut Ids, &mut Vec<u32>, &mut Ids);

    /// Refuses the last row unless it is the encoding of a value.
    fn check_last_row_decodes(&self) -> Result<(), Error>;
}

fn parse<T: FromStr>(text: &str) -> Result<T, Error> {
    let message = || format!("{} is no `{}`", quote(text), short_type_name::<T>());
    text.parse().map_err(|_| Error::invalid_value(message()))
}

impl<T: Label + FromStr> Intern for Table<T> {
    fn intern_text(&mut self, text: &str) -> Result<u32, Error> {
        Ok(self.intern(parse(text)?))
    }
}

impl<E: Merge<Label: FromStr>> Intern for Edges<E> {
    fn intern_text(&mut self, text: &str) -> Result<u32, Error> {
        Ok(self.intern(parse(text)?))
    }
}

impl<E: Merge<Shape: FromStr, Label: FromStr>> LayerSink for Edges<E> {
    fn has_one_shape(&self) -> bool {
        size_of::<E::Shape>() == 0
    }

    fn push_row(&mut self, shape: &str, labels: &[u32]) -> Result<(), Error> {
        let shape = parse(shape)?;
        labels.iter().for_each(|&label| self.push_edge(label));
        self.close_row(shape).inspect_err(|_| self.labels.ids.truncate(self.open_edges().start))
    }

    fn intern_shape(&mut self, text: &str) -> Result<u32, Error> {
        self.shapes.table.intern_text(text)
    }

    fn lists(&mut self) -> (&mut Ids, &mut Vec<u32>, &mut Ids) {
        (&mut self.shapes.ids, &mut self.offsets.0, &mut self.labels.ids)
    }

    fn check_last_row_decodes(&self) -> Result<(), Error> {
        Edges::check_last_row_decodes(self)
    }
}

impl<E: Merge> Edges<E> {
    pub(crate) fn check_last_row_decodes(&self) -> Result<(), Error> {
        let row = self.offsets.rows() - 1;
        let (shape, edges) = (self.shapes.get(row), self.offsets.of(row));
        // Each edge gets a state of its own, so encoding the value again must give back each once.
        let labelled = edges.clone().map(|edge| (self.labels.get(edge).clone(), edge));
        let mut found = Vec::new();
        let again = E::decode(shape, labelled.clone().collect())
            .map(|value| E::encode(value, |label, edge| found.push((label, edge))));
        found.sort_unstable_by_key(|&(_, edge)| edge);
        if again.as_ref() == Some(shape) && found.into_iter().eq(labelled) {
            return Ok(());
        }
        Err(Error::invalid_value(format!("no value of `{}` has these edges", E::name())))
    }
}
