//! The labels of a column, each spelled once.

use std::convert::Infallible;

use crate::column::LabelColumn;
use crate::error::quote;
use crate::{Error, ErrorKind};

/// The text of each row of a column.
pub(crate) struct Texts<'a, T> {
    column: &'a LabelColumn<T>,
    text: String,
    /// Where the text of each label starts, and where the last one ends.
    starts: Vec<usize>,
}

/// Each label of the table, or `None` for one that only states now gone had.
pub(crate) fn used_labels<T>(column: &LabelColumn<T>) -> impl Iterator<Item = Option<&T>> {
    let mut is_used = vec![false; column.table.len()];
    let mut unseen = is_used.len();
    // Mostly all are used, and that shows early.
    column.ids.iter().find(|&id| {
        unseen -= usize::from(!std::mem::replace(&mut is_used[id as usize], true));
        unseen == 0
    });
    column.table.iter().zip(is_used).map(|(label, is_used)| is_used.then_some(label))
}

/// Refuses text that would end a line, or make a file binary.
pub fn check_fits_line(text: &str, format: &str) -> Result<(), Error> {
    if !text.contains(['\n', '\0']) {
        return Ok(());
    }
    let message = format!("{format} cannot hold the line break or NUL in {}", quote(text));
    Err(Error::new(ErrorKind::Unsupported, message))
}

impl<'a, T> Texts<'a, T> {
    /// `spell` appends the text of a label, or refuses it.
    pub(crate) fn new<E>(
        column: &'a LabelColumn<T>,
        mut spell: impl FnMut(&T, &mut String) -> Result<(), E>,
    ) -> Result<Self, E> {
        let (mut text, mut starts) = (String::new(), vec![0]);
        for label in used_labels(column) {
            if let Some(label) = label {
                spell(label, &mut text)?;
            }
            starts.push(text.len());
        }
        Ok(Self { column, text, starts })
    }

    /// For labels that every file can hold.
    pub(crate) fn of_numbers(column: &'a LabelColumn<T>, spell: impl Fn(&T) -> String) -> Self {
        let Ok(texts) = Self::new::<Infallible>(column, |number, text| {
            text.push_str(&spell(number));
            Ok(())
        });
        texts
    }

    #[inline(always)]
    pub(crate) fn of_row(&self, row: usize) -> &str {
        let id = self.column.ids.get(row) as usize;
        &self.text[self.starts[id]..self.starts[id + 1]]
    }
}
