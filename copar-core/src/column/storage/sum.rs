//! The column of a coproduct: each row has a variant, and a row in that variant's column.

use super::column::{Column, LayerVisitor, Pass, Size, Successors};
use super::ids::Ids;
use super::parts::{Evaluate, Parts, Report};
use super::rows::Rows;
use super::scratch::Scratch;

#[derive(Clone)]
pub struct SumColumn<P> {
    pub(crate) variants: Variants,
    pub(crate) parts: P,
    /// For each variant of a user's type, the names of its fields.
    pub(crate) fields: &'static [&'static [&'static str]],
}

/// Which part holds each row of a coproduct, and where.
#[derive(Clone)]
pub struct Variants {
    tags: Ids,
    rows: Vec<u32>,
    /// How many rows each part has.
    counts: Vec<u32>,
}

/// Some rows of a coproduct, ordered by variant. The first `length` entries of each list count.
struct Sorted {
    length: usize,
    tags: Vec<u32>,
    /// Places in the batch.
    places: Vec<u32>,
    /// For each of `places`, the row in its part.
    rows: Vec<u32>,
}

impl Variants {
    fn new(count: usize) -> Self {
        Self { tags: Ids::default(), rows: Vec::new(), counts: vec![0; count] }
    }

    /// Adds a row whose value is the next row of that variant's part.
    #[inline]
    pub(crate) fn push(&mut self, variant: usize) {
        self.tags.push(variant as u32);
        self.rows.push(self.counts[variant]);
        self.counts[variant] = self.counts[variant].wrapping_add(1);
    }

    #[inline]
    pub(crate) fn tags(&self) -> impl Iterator<Item = u32> {
        self.tags.iter()
    }

    /// The variant of a row, and its row in that part.
    #[inline]
    pub(crate) fn get(&self, row: usize) -> (usize, usize) {
        (self.tags.get(row) as usize, self.rows[row] as usize)
    }

    fn sort(&self, batch: Rows<'_>, scratch: &mut Scratch) -> Sorted {
        let length = batch.len();
        let [mut tags, mut places, mut rows, mut unsorted] =
            [(); 4].map(|()| scratch.indices.take(length));
        self.tags.copy(batch, &mut tags[..length]);
        order_by_tag(&tags[..length], self.counts.len(), &mut places[..length], scratch);
        batch.gather(&self.rows, &mut unsorted, |row| row);
        Rows::List(&places[..length]).gather(&unsorted, &mut rows, |row| row);
        scratch.indices.give(unsorted);
        Sorted { length, tags, places, rows }
    }
}

fn order_by_tag(tags: &[u32], variants: usize, places: &mut [u32], scratch: &mut Scratch) {
    if variants > tags.len() {
        (0..).zip(&mut *places).for_each(|(place, entry)| *entry = place);
        return places.sort_unstable_by_key(|&place| tags[place as usize]);
    }
    let mut starts = scratch.indices.take(variants + 1);
    starts[..=variants].fill(0);
    tags.iter().for_each(|&tag| starts[tag as usize + 1] += 1);
    (0..variants).for_each(|variant| starts[variant + 1] += starts[variant]);
    for (place, &tag) in (0..).zip(tags) {
        places[starts[tag as usize] as usize] = place;
        starts[tag as usize] += 1;
    }
    scratch.indices.give(starts);
}

impl Sorted {
    /// Each variant that occurs, with its places in the batch and its rows in the part.
    fn groups(&self) -> impl Iterator<Item = (usize, &[u32], Rows<'_>)> {
        let tag = |place: u32| self.tags[place as usize] as usize;
        let mut rest = &self.rows[..];
        self.places[..self.length].chunk_by(move |&a, &b| tag(a) == tag(b)).map(move |places| {
            let rows;
            (rows, rest) = rest.split_at(places.len());
            (tag(places[0]), places, Rows::List(rows))
        })
    }

    fn release(self, scratch: &mut Scratch) {
        [self.tags, self.places, self.rows].into_iter().for_each(|list| scratch.indices.give(list));
    }
}

impl<T: Parts> SumColumn<T> {
    pub(crate) fn new(parts: T) -> Self {
        Self { variants: Variants::new(parts.count()), parts, fields: &[] }
    }
}

impl<T: Parts> Column for SumColumn<T> {
    fn evaluate<P: Pass>(&self, rows: Rows<'_>, pass: &mut P, out: &mut [u64]) {
        if self.parts.count() == 1 {
            return self.parts.visit(0, Evaluate(rows, pass, out));
        }
        let sorted = self.variants.sort(rows, pass.scratch());
        let mut words = pass.scratch().words.take(out.len());
        for (variant, places, rows) in sorted.groups() {
            self.parts.visit(variant, Evaluate(rows, pass, &mut words[..places.len()]));
            places.iter().zip(&words).for_each(|(&place, &word)| out[place as usize] = word);
        }
        sorted.release(pass.scratch());
        let tags = &mut words[..out.len()];
        pass.constants(&self.variants.tags, rows, tags);
        pass.pair(out, tags);
        pass.scratch().words.give(words);
    }

    fn successors(&self, rows: Rows<'_>, owners: &[u32], found: &mut Successors) {
        let sorted = self.variants.sort(rows, &mut found.scratch);
        let mut own = found.scratch.indices.take(owners.len());
        for (variant, places, rows) in sorted.groups() {
            let own = &mut own[..places.len().min(owners.len())];
            Rows::List(places).gather(owners, own, |owner| owner);
            self.parts.visit(variant, Report(rows, own, found));
        }
        found.scratch.indices.give(own);
        sorted.release(&mut found.scratch);
    }

    fn select(&self, rows: Rows<'_>) -> Self {
        let mut variants = Variants::new(self.parts.count());
        let mut chosen = vec![Vec::new(); self.parts.count()];
        rows.for_each(|row| {
            let (variant, row) = self.variants.get(row as usize);
            variants.push(variant);
            chosen[variant].push(row as u32);
        });
        let mut chosen = chosen.iter();
        let parts = self.parts.select(&mut || Rows::List(chosen.next().map_or(&[], |rows| rows)));
        Self { variants, parts, fields: self.fields }
    }

    fn append(&mut self, other: &Self, shift: u32) {
        other.variants.tags.iter().for_each(|variant| self.variants.push(variant as usize));
        self.parts.append(&other.parts, shift);
    }

    fn rename(&mut self, map: &[u32]) {
        self.parts.rename(map);
    }

    fn for_each_layer(&mut self, visitor: &mut impl LayerVisitor) {
        self.parts.for_each_layer(visitor);
    }

    fn size(&self) -> Size {
        Size::cells(self.variants.rows.len()) + self.parts.size()
    }
}
