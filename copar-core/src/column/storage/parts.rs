//! The parts of a product or a coproduct: a tuple of columns, or at run time a `Vec`.

use std::ops::Range;

use super::column::{Column, LayerVisitor, Pass, Size, Successors};
use super::rows::Rows;

/// Something to do with a column of any type.
pub trait Visit {
    fn visit<C: Column>(self, column: &C);
}

pub trait Parts: Clone + Send + Sync {
    fn count(&self) -> usize;

    fn visit(&self, part: usize, visitor: impl Visit);

    /// Selects from each part, in order, the rows that `rows` gives next.
    fn select<'a>(&self, rows: &mut impl FnMut() -> Rows<'a>) -> Self;

    fn keep(&mut self, runs: &[Range<u32>]);

    fn append(&mut self, other: &Self, shift: u32);

    fn rename(&mut self, map: &[u32]);

    fn for_each_layer(&mut self, visitor: &mut impl LayerVisitor);

    fn size(&self) -> Size;
}

pub(in crate::column) struct Evaluate<'a, P>(pub Rows<'a>, pub &'a mut P, pub &'a mut [u64]);

impl<P: Pass> Visit for Evaluate<'_, P> {
    #[inline]
    fn visit<C: Column>(self, column: &C) {
        column.evaluate(self.0, self.1, self.2);
    }
}

pub(in crate::column) struct IsUniform<'a>(pub &'a mut bool);

impl Visit for IsUniform<'_> {
    #[inline]
    fn visit<C: Column>(self, column: &C) {
        *self.0 = column.is_uniform();
    }
}

pub(in crate::column) struct Report<'a>(pub Rows<'a>, pub &'a [u32], pub &'a mut Successors);

impl Visit for Report<'_> {
    fn visit<C: Column>(self, column: &C) {
        column.successors(self.0, self.1, self.2);
    }
}

/// Calls a macro with the type parameters and indices of tuples of 1 to 12 parts.
macro_rules! for_tuples {
    ($callback:ident) => {
        $crate::column::for_tuples!(@ $callback [] A 0 B 1 C 2 D 3 E 4 F 5 G 6 H 7 I 8 J 9 K 10 L 11);
    };
    (@ $callback:ident [$($done:tt)*] $part:ident $index:tt $($rest:tt)*) => {
        $callback!($($done)* $part $index);
        $crate::column::for_tuples!(@ $callback [$($done)* $part $index] $($rest)*);
    };
    (@ $callback:ident [$($done:tt)*]) => {};
}
pub(crate) use for_tuples;

macro_rules! tuple_parts {
    ($($part:ident $index:tt)+) => {
        impl<$($part: Column),+> Parts for ($($part,)+) {
            #[inline]
            fn count(&self) -> usize {
                [$($index),+].len()
            }

            #[inline]
            fn visit(&self, part: usize, visitor: impl Visit) {
                match part {
                    $($index => visitor.visit(&self.$index),)+
                    _ => unreachable!("no part {part}"),
                }
            }

            fn select<'a>(&self, rows: &mut impl FnMut() -> Rows<'a>) -> Self {
                ($(self.$index.select(rows()),)+)
            }

            fn keep(&mut self, runs: &[Range<u32>]) {
                $(self.$index.keep(runs);)+
            }

            fn append(&mut self, other: &Self, shift: u32) {
                $(self.$index.append(&other.$index, shift);)+
            }

            fn rename(&mut self, map: &[u32]) {
                $(self.$index.rename(map);)+
            }

            fn for_each_layer(&mut self, visitor: &mut impl LayerVisitor) {
                $(self.$index.for_each_layer(visitor);)+
            }

            fn size(&self) -> Size {
                Size::default() $(+ self.$index.size())+
            }
        }
    };
}
for_tuples!(tuple_parts);

/// The parts of `L` and then those of `R`, for more parts than a tuple holds.
#[derive(Clone, Default)]
pub struct Both<L, R>(pub L, pub R);

impl<L: Parts, R: Parts> Parts for Both<L, R> {
    #[inline]
    fn count(&self) -> usize {
        self.0.count() + self.1.count()
    }

    #[inline]
    fn visit(&self, part: usize, visitor: impl Visit) {
        match part.checked_sub(self.0.count()) {
            None => self.0.visit(part, visitor),
            Some(part) => self.1.visit(part, visitor),
        }
    }

    fn select<'a>(&self, rows: &mut impl FnMut() -> Rows<'a>) -> Self {
        Self(self.0.select(rows), self.1.select(rows))
    }

    fn keep(&mut self, runs: &[Range<u32>]) {
        self.0.keep(runs);
        self.1.keep(runs);
    }

    fn append(&mut self, other: &Self, shift: u32) {
        self.0.append(&other.0, shift);
        self.1.append(&other.1, shift);
    }

    fn rename(&mut self, map: &[u32]) {
        self.0.rename(map);
        self.1.rename(map);
    }

    fn for_each_layer(&mut self, visitor: &mut impl LayerVisitor) {
        self.0.for_each_layer(visitor);
        self.1.for_each_layer(visitor);
    }

    fn size(&self) -> Size {
        self.0.size() + self.1.size()
    }
}

impl<C: Column> Parts for Vec<C> {
    #[inline]
    fn count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn visit(&self, part: usize, visitor: impl Visit) {
        visitor.visit(&self[part]);
    }

    fn select<'a>(&self, rows: &mut impl FnMut() -> Rows<'a>) -> Self {
        self.iter().map(|part| part.select(rows())).collect()
    }

    fn keep(&mut self, runs: &[Range<u32>]) {
        self.iter_mut().for_each(|part| part.keep(runs));
    }

    fn append(&mut self, other: &Self, shift: u32) {
        self.iter_mut().zip(other).for_each(|(ours, theirs)| ours.append(theirs, shift));
    }

    fn rename(&mut self, map: &[u32]) {
        self.iter_mut().for_each(|part| part.rename(map));
    }

    fn for_each_layer(&mut self, visitor: &mut impl LayerVisitor) {
        self.iter_mut().for_each(|part| part.for_each_layer(visitor));
    }

    fn size(&self) -> Size {
        self.iter().fold(Size::default(), |size, part| size + part.size())
    }
}
