//! What the readers and writers of the formats with one entry per line share.

#![expect(missing_docs, reason = "it is public only through the hidden kit")]

mod declared;
mod factor;
mod line;
mod numbering;
mod output;
mod part;
mod sets;
mod sources;
mod steps;
mod texts;
mod walk;
mod weights;

pub(super) use super::memo::Memo;
pub use declared::Declared;
pub(super) use factor::{Factor, product, set_of, texts};
pub(super) use line::first_line_is;
pub use line::{Line, SavedLine, first_text};
pub(super) use numbering::Numbering;
pub use output::Output;
pub(super) use output::{Page, in_blocks};
pub(super) use part::{Keys, Part};
pub(super) use sets::{certain, sets, with_rows};
pub(super) use sources::Sources;
pub(super) use steps::{Step, Steps};
pub use texts::check_fits_line;
pub(super) use texts::{Texts, used_labels};
pub use walk::{Forking, for_each_line};
pub(super) use walk::{Reader, Walk};
pub(super) use weights::{WeightColumn, WeightedRows};
