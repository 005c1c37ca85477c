//! A system, with all that a user has said about the work on it.

use crate::column::{Outline, Silent};
use crate::transitions::{Layout, Silence};
use crate::watch::Pulse;
use crate::{Coalgebra, Error, ErrorKind, Functor, Options};

/// What an [`Equivalence`](crate::Equivalence) works on. To compare, the system holds both sides.
pub struct Job<'a, F: Functor> {
    pub(crate) system: &'a Coalgebra<F>,
    pub(crate) silence: &'a Silence<'a, F>,
    pub(crate) options: &'a Options,
    pub(crate) pulse: Pulse<'a>,
}

impl<F: Functor> Job<'_, F> {
    pub(crate) fn inspect<T>(&self, look: impl FnOnce(&Outline<'_>) -> T) -> T {
        look(&Outline::of::<Silent>(&self.system.column, &self.system.expr()))
    }

    /// The numbers of the silent labels. The first is the one that silent steps are written with.
    pub(crate) fn silent_labels(
        &self,
        equivalence: &str,
        layout: &Layout<'_>,
        needs_silence: bool,
    ) -> Result<Vec<u32>, Error> {
        if needs_silence && layout.label_count().is_some() && !self.silence.is_stated() {
            let message = format!(
                "the equivalence `{equivalence}` needs to know which labels are silent: call `silent` or `hiding`"
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        Ok(self.silence.labels(self.system, layout))
    }
}
