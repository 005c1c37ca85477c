//! What an equivalence must provide so that its differences have reasons.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::print::Page;
use crate::Error;
use crate::column::Outline;

/// What [`Formula`](crate::Formula) and [`Comparison`](crate::Comparison) promise of their parts.
pub(crate) trait Shared: Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + UnwindSafe + RefUnwindSafe> Shared for T {}

/// A formula in the logic of some equivalence.
///
/// Its labels are numbers in the tables of `root`, whose first rows are its
/// [samples](Finding::samples).
pub(crate) trait Logic: Shared {
    /// Whether it holds in some of the `states` rows of `root`, by their values alone.
    fn holds(&self, root: &Outline<'_>, states: usize, asked: &[u32]) -> Result<Vec<bool>, Error>;

    fn depth(&self, root: &Outline<'_>) -> usize;

    /// The letters of the word that it follows, if it does.
    fn word(&self, _root: &Outline<'_>) -> Option<Vec<usize>> {
        None
    }

    fn write(&self, root: &Outline<'_>, indent: &str, page: &mut Page<'_, '_>) -> fmt::Result;

    /// Says that it holds in the first of the two states for which it was made, and not in the second.
    fn write_difference(
        &self,
        root: &Outline<'_>,
        [first, second]: &[String; 2],
        page: &mut Page<'_, '_>,
    ) -> fmt::Result {
        page.line(&format!("This holds in {first} and fails in {second}:"))?;
        self.write(root, "  ", page)
    }

    /// The text for mCRL2, or why there is none.
    fn mcrl2(&self, root: &Outline<'_>) -> Result<String, Error>;
}

/// A formula that tells two sides apart.
pub(crate) struct Finding {
    pub(crate) logic: Arc<dyn Logic>,
    /// States whose outputs the formula mentions. It keeps a copy of their values.
    pub(crate) samples: Vec<u32>,
}
