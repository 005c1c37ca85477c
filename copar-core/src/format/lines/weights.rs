//! Rows of weighted targets. Each distinct number is parsed once, and each distinct row checked once.

use std::ops::Range;

use super::Memo;
use crate::column::{LayerColumn, StateColumn};
use crate::encoding::Unit;
use crate::weight::{Decimals, Rational};
use crate::{Error, Merge};

pub(crate) type WeightColumn<E> = LayerColumn<E, StateColumn>;

pub(crate) struct WeightedRows<E: Merge> {
    column: WeightColumn<E>,
    /// The label that a text spells, and whether it is a fraction.
    numbers: Memo<u8, (u32, bool)>,
    /// The weights of the open row, as written.
    written: Vec<u32>,
    has_fraction: bool,
    /// What became of rows that were written so, as places among the `results`.
    settled: Memo<u32, Range<u32>>,
    results: Vec<u32>,
    /// For a fork, the number that the main reader has for each label.
    joined: Vec<u32>,
}

impl<E: Merge<Shape = Unit, Label = Rational>> WeightedRows<E> {
    pub(crate) fn new() -> Self {
        Self::after(LayerColumn::new(StateColumn::default()))
    }

    /// Goes on after the rows of `column`.
    pub(crate) fn after(column: WeightColumn<E>) -> Self {
        let (numbers, written, has_fraction, settled, results, joined) = Default::default();
        Self { column, numbers, written, has_fraction, settled, results, joined }
    }

    #[inline]
    pub(crate) fn push_target(&mut self, state: u32) {
        self.column.items.0.push(state);
    }

    /// Adds the number that `text` spells to the open row, and returns it.
    #[inline]
    pub(crate) fn push_weight(
        &mut self,
        text: &str,
        decimals: Decimals,
    ) -> Result<&Rational, Error> {
        let (label, is_fraction) = self.numbers.get(text.as_bytes(), || {
            let weight = Rational::parse(text, decimals)?;
            Ok((self.column.edges.intern(weight), decimals.is_exact(text)))
        })?;
        self.written.push(label);
        self.has_fraction |= is_fraction;
        Ok(&self.column.edges.labels.table[label as usize])
    }

    /// Adds a whole row, in which one state has the weight 1.
    pub(crate) fn push_certain(&mut self, state: u32) -> Result<(), Error> {
        self.push_target(state);
        self.push_weight("1", Decimals::LITERAL)?;
        self.close()
    }

    /// Adds a number to the open row that is no weight, for [`Self::close_with`] to use up.
    pub(crate) fn push_factor(&mut self, factor: Rational) {
        self.written.push(self.column.edges.intern(factor));
    }

    /// Ends the open row with the weights as they were written.
    #[inline]
    pub(crate) fn close(&mut self) -> Result<(), Error> {
        self.written.drain(..).for_each(|label| self.column.edges.push_edge(label));
        self.has_fraction = false;
        self.column.edges.close_row(Unit)
    }

    /// Ends the open row with the weights that `settle` makes of those written, one per target.
    ///
    /// It is told whether all were decimals, must give weights that the functor admits, and must be
    /// the same rule on every call.
    #[inline]
    pub(crate) fn close_with(
        &mut self,
        settle: impl FnOnce(&mut Vec<Rational>, bool) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (edges, count) = (&mut self.column.edges, self.written.len());
        self.written.push(self.has_fraction.into());
        let labels = self.settled.get(&self.written, || {
            let weight = |&label: &u32| edges.labels.table[label as usize].clone();
            let mut weights = self.written[..count].iter().map(weight).collect();
            settle(&mut weights, !self.has_fraction)?;
            let start = self.results.len() as u32;
            self.results.extend(weights.into_iter().map(|weight| edges.intern(weight)));
            Ok(start..self.results.len() as u32)
        })?;
        self.results[labels.start as usize..labels.end as usize]
            .iter()
            .for_each(|&label| edges.push_edge(label));
        edges.close_checked_row(Unit);
        self.written.clear();
        self.has_fraction = false;
        Ok(())
    }

    /// Moves the rows of a fork here.
    pub(crate) fn join(
        &mut self,
        Self { column: LayerColumn { edges, items }, joined, .. }: &mut Self,
    ) {
        self.column.edges.append_through(edges, joined);
        self.column.items.0.append(&mut items.0);
        edges.offsets.0.truncate(1);
        edges.shapes.ids.truncate(0);
        edges.labels.ids.truncate(0);
    }

    pub(crate) fn finish(self) -> WeightColumn<E> {
        self.column
    }
}
