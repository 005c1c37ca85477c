//! The few things about a share that depend on its functor.

use std::any::Any;

use super::packed::{Labels, Packed, add_labels, pack, unpack};
use crate::column::{ByDisplay, Column, Fill, Outline, Rows, Spelled};
use crate::refine::Subject;
use crate::system::Frame;
use crate::watch::Pulse;
use crate::{Coalgebra, Error, Parsable, Printable};

pub(super) trait Typed: Any {
    fn subject(&self) -> Subject<'_>;

    fn frame(&self) -> &Frame;

    fn frame_mut(&mut self) -> &mut Frame;

    fn edges(&self) -> usize;

    fn for_each_table(&self, visit: &mut dyn FnMut(&Spelled<'_>));

    /// No rows, and these labels in this order.
    fn with_labels(&self, all: Vec<Labels>) -> Result<Box<dyn Typed>, Error>;

    /// No rows, and the same labels.
    fn emptied(&self) -> Box<dyn Typed>;

    fn pack(&self, rows: &[u32], map: Option<&[u32]>) -> Packed;

    fn unpack(&mut self, rows: usize, packed: Packed) -> Result<(), Error>;

    /// Takes the rows and the frame of a share of its type.
    fn absorb(&mut self, other: &dyn Typed);

    fn rename(&mut self, map: &[u32]);

    /// Makes it a system, whose states are its rows.
    fn assemble(self: Box<Self>, frame: Frame) -> Result<Box<dyn Typed>, Error>;

    fn refine_within(&self, classes: Vec<u32>) -> Vec<u32>;
}

impl<F: Parsable + Printable + 'static> Typed for Coalgebra<F> {
    fn subject(&self) -> Subject<'_> {
        self.subject()
    }

    fn frame(&self) -> &Frame {
        &self.frame
    }

    fn frame_mut(&mut self) -> &mut Frame {
        &mut self.frame
    }

    fn edges(&self) -> usize {
        self.edge_count()
    }

    fn for_each_table(&self, visit: &mut dyn FnMut(&Spelled<'_>)) {
        Outline::of::<ByDisplay>(&self.column, &self.expr()).tables().into_iter().for_each(visit);
    }

    fn with_labels(&self, all: Vec<Labels>) -> Result<Box<dyn Typed>, Error> {
        let expr = self.expr();
        let mut column = F::column_for(&expr)?;
        all.into_iter().try_for_each(|labels| {
            add_labels(column.sink((&*expr).into()), &mut labels.into_iter())
        })?;
        Ok(Box::new(Self {
            column,
            frame: Frame { expr: self.frame.expr.clone(), ..Frame::new(0) },
        }))
    }

    fn emptied(&self) -> Box<dyn Typed> {
        Box::new(self.restrict_values(&[], &[]))
    }

    fn pack(&self, rows: &[u32], map: Option<&[u32]>) -> Packed {
        let (mut column, mut packed) = (self.column.select(Rows::of(rows)), Packed::default());
        map.inspect(|map| column.rename(map));
        pack(&Outline::of::<ByDisplay>(&column, &self.expr()), &mut packed);
        packed
    }

    fn unpack(&mut self, rows: usize, packed: Packed) -> Result<(), Error> {
        let expr = self.expr().into_owned();
        unpack(self.column.sink((&expr).into()), rows as u32, &mut packed.into_iter())?;
        self.frame.states += rows;
        crate::system::check_cells(self.cells())
    }

    fn absorb(&mut self, other: &dyn Typed) {
        if let Some(other) = (other as &dyn Any).downcast_ref::<Self>() {
            self.column.append(&other.column, 0);
            self.frame = other.frame.clone();
        }
    }

    fn rename(&mut self, map: &[u32]) {
        self.column.rename(map);
    }

    fn assemble(self: Box<Self>, frame: Frame) -> Result<Box<dyn Typed>, Error> {
        Ok(Box::new(Coalgebra::<F>::assemble(
            self.column,
            Frame { expr: self.frame.expr, ..frame },
        )?))
    }

    fn refine_within(&self, classes: Vec<u32>) -> Vec<u32> {
        Pulse::unwatched(|pulse| self.refine_within(classes, pulse)).map.classes
    }
}
