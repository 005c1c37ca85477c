//! What a reader is told if its text is only the header of a file and some of its lines.

#![expect(missing_docs, reason = "it is public only through the hidden kit")]

use std::ops::Range;

use crate::weight::Decimals;

#[derive(Clone, Debug, Default)]
pub struct Portion {
    /// The states to keep, where they go by number. The last portion has no upper bound.
    pub states: Range<u64>,
    /// How many transitions an `.aut` file has in all, or states a DRN file.
    pub total: u64,
    pub is_last: bool,
    /// What all numbers of the file decide.
    pub decimals: Decimals,
    /// The multi-actions of the file, in its order.
    pub spellings: Vec<String>,
    /// What other portions have found out of the system's type.
    pub context: Option<String>,
    /// Names that an earlier portion defines, and whether one has `@initial`.
    pub defined: Vec<String>,
    pub has_initial: bool,
    /// Gets the names that were defined before an error.
    pub before_error: std::sync::Arc<std::sync::OnceLock<Vec<String>>>,
}
