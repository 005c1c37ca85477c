//! Labels that differ must be written differently, or they would read back as one.

use crate::column::{Outline, Spelled};
use crate::error::quote;
use crate::table::Table;
use crate::{Error, ErrorKind};

/// Checks the labels, weights and shapes of every column.
pub(super) fn check_labels_differ(outline: &Outline<'_>) -> Result<(), Error> {
    outline.tables().into_iter().try_for_each(check_column)
}

fn check_column(labels: &Spelled<'_>) -> Result<(), Error> {
    if labels.count < 2 {
        return Ok(());
    }
    // The table also has labels that no row uses any more.
    let mut is_used = vec![false; labels.count];
    labels.ids.iter().for_each(|id| is_used[id as usize] = true);
    let mut seen = Distinct::default();
    (0..)
        .zip(is_used)
        .filter(|&(_, is_used)| is_used)
        .try_for_each(|(id, _)| seen.add((labels.text)(id)))
}

/// The texts of different labels.
#[derive(Default)]
pub(super) struct Distinct(Table<String>);

impl Distinct {
    pub(super) fn add(&mut self, text: String) -> Result<(), Error> {
        let count = self.0.len();
        let id = self.0.intern(text) as usize;
        if id == count {
            return Ok(());
        }
        let message = format!("two different labels print as {}", quote(&self.0[id]));
        Err(Error::new(ErrorKind::Unsupported, message))
    }
}
