//! What the readers and writers of the formats with one entry per line share.

mod declared;
mod line;
mod memo;
mod output;
mod part;
mod sets;
mod steps;
mod texts;
mod weights;

pub(super) use declared::Declared;
pub(super) use line::{Line, SavedLine, first_line_is, for_each_line};
pub(super) use memo::Memo;
pub(super) use output::Output;
pub(super) use part::{Constant, Keys, Part};
pub(super) use sets::{certain, sets};
pub(super) use steps::{Step, Steps};
pub(super) use texts::{Texts, check_fits_line, used_labels};
pub(super) use weights::{WeightColumn, WeightedRows};
