//! A system, with all that a user has said about the work on it.

use crate::column::{Outline, Silent};
use crate::transitions::{Layout, Silence, Transitions, misfit};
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

    /// The arrays of a transition system, and the numbers of its silent labels.
    pub(crate) fn transitions(
        &self,
        equivalence: &str,
        needs_silence: bool,
    ) -> Result<(Transitions, Vec<u32>), Error> {
        self.inspect(|root| {
            let layout = Layout::of(root).ok_or_else(|| misfit(equivalence, root))?;
            if needs_silence && layout.label_count().is_some() && !self.silence.is_stated() {
                let message = format!(
                    "the equivalence `{equivalence}` needs to know which labels are silent: \
                     call `silent` or `hiding`"
                );
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
            let silent = self.silence.labels(self.system, &layout);
            Ok((layout.read(self.system.state_count(), &silent, self.pulse)?, silent))
        })
    }
}
