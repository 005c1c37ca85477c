//! Columns of any functor as texts and numbers, for the way from one process to another.

use crate::column::{Content, Ids, Outline, Sink, Spelled};
use crate::{Error, ErrorKind};

/// The texts of each table of labels, in the order of the functor.
pub type Labels = Vec<Vec<String>>;

/// The lists of numbers of some rows, in that order. They mean the same beside the same tables.
pub type Packed = Vec<Vec<u32>>;

#[inline]
pub(super) fn add_labels(
    sink: Sink<'_>,
    tables: &mut dyn Iterator<Item = Vec<String>>,
) -> Result<(), Error> {
    let mut add = |intern: &mut dyn FnMut(&str) -> Result<u32, Error>| {
        next(tables)?.iter().try_for_each(|text| intern(text).map(drop))
    };
    match sink {
        Sink::State(_) | Sink::Element(..) | Sink::NoArguments(_) => Ok(()),
        Sink::Label { table, .. } => add(&mut |text| table.intern_text(text)),
        Sink::Tuple(parts) | Sink::Sum { parts, .. } => {
            parts.into_iter().try_for_each(|part| add_labels(part, tables))
        }
        Sink::Power { items, .. } => add_labels(*items, tables),
        Sink::Layer { edges, items, .. } => {
            add(&mut |text| edges.intern_shape(text))?;
            add(&mut |text| edges.intern_text(text))?;
            add_labels(*items, tables)
        }
    }
}

#[inline]
fn next<T>(lists: &mut dyn Iterator<Item = T>) -> Result<T, Error> {
    lists
        .next()
        .ok_or_else(|| Error::new(ErrorKind::Functor, "the shares differ in their functors"))
}

#[inline]
pub(super) fn pack(part: &Outline<'_>, out: &mut Packed) {
    // Of a list of zeros, only the length travels.
    let ids = |ids: &Ids| match ids.iter().any(|id| id > 0) {
        true => ids.iter().chain([0]).collect(),
        false => vec![ids.len() as u32],
    };
    match &part.content {
        Content::State(states) => out.push(states.to_vec()),
        Content::Element(own, _) | Content::Label(Spelled { ids: own, .. }) => out.push(ids(own)),
        Content::Sum(variants, _) => out.push(variants.tags().collect()),
        Content::Sequence(layer) | Content::Collection(layer) => {
            out.extend([
                ids(layer.shapes.ids),
                ids(layer.labels.ids),
                layer.offsets.0[1..].to_vec(),
            ]);
        }
        Content::Tuple | Content::Arguments | Content::Power(..) => {}
    }
    part.children.iter().for_each(|child| pack(child, out));
}

/// Adds rows. `rows` is how many, which only a part of a coproduct needs to know.
#[inline]
pub(super) fn unpack(
    sink: Sink<'_>,
    rows: u32,
    lists: &mut dyn Iterator<Item = Vec<u32>>,
) -> Result<(), Error> {
    let extend = |ids: &mut Ids, mut list: Vec<u32>| {
        let zeros = list.pop().unwrap_or(0) as usize;
        ids.extend(list.into_iter().chain(std::iter::repeat_n(0, zeros)));
    };
    match sink {
        Sink::State(states) => states.extend(next(lists)?),
        Sink::Element(column, _) => extend(&mut column.0, next(lists)?),
        Sink::NoArguments(column) => extend(&mut column.0, vec![rows]),
        Sink::Label { ids, .. } => extend(ids, next(lists)?),
        Sink::Tuple(parts) => parts.into_iter().try_for_each(|part| unpack(part, rows, lists))?,
        Sink::Sum { variants, parts, .. } => {
            let mut counts = vec![0; parts.len()];
            for tag in next(lists)? {
                variants.push(tag as usize);
                counts[tag as usize] += 1;
            }
            parts.into_iter().zip(counts).try_for_each(|(part, rows)| unpack(part, rows, lists))?;
        }
        Sink::Power { items, .. } => unpack(*items, 0, lists)?,
        Sink::Layer { edges, items, .. } => {
            let (shapes, offsets, labels) = edges.lists();
            let before = labels.len() as u32;
            extend(shapes, next(lists)?);
            extend(labels, next(lists)?);
            offsets.extend(next(lists)?.into_iter().map(|end| before.wrapping_add(end)));
            unpack(*items, 0, lists)?;
        }
    }
    Ok(())
}
