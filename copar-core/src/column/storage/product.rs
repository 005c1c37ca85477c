//! The column of a product: one column per factor, all with the same rows.

use std::ops::Range;

use super::column::{Column, LayerVisitor, Pass, Size, Successors};
use super::parts::{Evaluate, IsUniform, Parts, Report};
use super::rows::Rows;

/// It has at least one factor.
#[derive(Clone)]
pub struct ProductColumn<P>(pub(crate) P);

impl<T: Parts> Column for ProductColumn<T> {
    #[inline]
    fn evaluate<P: Pass>(&self, rows: Rows<'_>, pass: &mut P, out: &mut [u64]) {
        let mut telling = (0..self.0.count()).filter(|&factor| {
            let mut is_uniform = false;
            self.0.visit(factor, IsUniform(&mut is_uniform));
            !is_uniform
        });
        self.0.visit(telling.next().unwrap_or(0), Evaluate(rows, pass, out));
        let mut buffer = pass.scratch().words.take(out.len());
        let next = &mut buffer[..out.len()];
        for factor in telling {
            self.0.visit(factor, Evaluate(rows, pass, next));
            pass.pair(out, next);
        }
        pass.scratch().words.give(buffer);
    }

    fn successors(&self, rows: Rows<'_>, owners: &[u32], found: &mut Successors) {
        (0..self.0.count()).for_each(|factor| self.0.visit(factor, Report(rows, owners, found)));
    }

    fn select(&self, rows: Rows<'_>) -> Self {
        Self(self.0.select(&mut || rows))
    }

    fn keep(&mut self, runs: &[Range<u32>]) {
        self.0.keep(runs);
    }

    fn append(&mut self, other: &Self, shift: u32) {
        self.0.append(&other.0, shift);
    }

    fn rename(&mut self, map: &[u32]) {
        self.0.rename(map);
    }

    fn for_each_layer(&mut self, visitor: &mut impl LayerVisitor) {
        self.0.for_each_layer(visitor);
    }

    fn size(&self) -> Size {
        self.0.size()
    }
}
