//! Labels as text.

use std::fmt::{Debug, Display};

use crate::column::storage::ids::Ids;
use crate::column::storage::labels::LabelColumn;

/// A way to turn a label into text.
pub trait Style<T> {
    fn spell(label: &T) -> String;
}

/// Spells nothing, and so asks nothing of the labels.
pub struct Silent;

pub struct ByDisplay;

/// Spells by `Debug`, without the quotes around a plain string or character.
pub struct ByDebug;

impl<T> Style<T> for Silent {
    fn spell(_: &T) -> String {
        String::new()
    }
}

impl<T: Display> Style<T> for ByDisplay {
    fn spell(label: &T) -> String {
        label.to_string()
    }
}

impl<T: Debug> Style<T> for ByDebug {
    fn spell(label: &T) -> String {
        unquote(format!("{label:?}"))
    }
}

fn unquote(debug: String) -> String {
    let mut text = String::new();
    if debug.starts_with('"')
        && copar_syntax::read_quoted(&debug, &mut text).ok() == Some(debug.len())
    {
        return text;
    }
    match debug.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(character) if character.chars().count() == 1 => character.to_owned(),
        _ => debug,
    }
}

/// Labels by number, and their texts.
pub(crate) struct Spelled<'a> {
    pub(crate) ids: &'a Ids,
    /// Every number is below this.
    pub(crate) count: usize,
    /// The type has only one value.
    pub(crate) is_unit: bool,
    pub(crate) text: Box<dyn Fn(u32) -> String + 'a>,
}

impl<'a> Spelled<'a> {
    pub(super) fn new<T, S: Style<T>>(column: &'a LabelColumn<T>) -> Self {
        let text = Box::new(|id| S::spell(&column.table[id as usize]));
        Self { ids: &column.ids, count: column.table.len(), is_unit: size_of::<T>() == 0, text }
    }

    /// The text of each label, by its number.
    pub(crate) fn texts(&self) -> impl Iterator<Item = String> {
        (0..self.count as u32).map(&self.text)
    }

    pub(crate) fn text_at(&self, row: usize) -> String {
        (self.text)(self.ids.get(row))
    }
}
