//! Minimization: the quotient by behavioural equivalence, and then the reachable part.

mod quotient;
mod reachable;
mod reduction;

pub use reduction::Reduction;

use crate::{Coalgebra, Functor, Options};

impl<F: Functor> Coalgebra<F> {
    /// The minimal system: the [`quotient`](Self::quotient), and then its
    /// [`reachable`](Self::reachable) part. If no state is initial, the whole quotient.
    ///
    /// It costs a [`partition`](Self::partition) and linear time.
    ///
    /// ```
    /// use copar_core::{Coalgebra, functor};
    ///
    /// let system: Coalgebra<functor!(Z^X)> = "Z^X
    ///     @initial x
    ///     x: {a: 3, b: 7}
    ///     a: {}
    ///     b: {}"
    ///     .parse()?;
    /// let minimal = system.minimize();
    /// assert_eq!(minimal.system().to_string(), "Z^X\n@initial x\nx: {a: 10}\na: {}\n");
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    pub fn minimize(&self) -> Reduction<F> {
        self.minimize_with(&Options::new())
    }

    /// [`minimize`](Self::minimize), with options.
    pub fn minimize_with(&self, options: &Options) -> Reduction<F> {
        self.collapse(self.partition_with(options)).finished(options)
    }
}

impl<F: Functor> Reduction<F> {
    /// The minimal system, of a quotient.
    pub(crate) fn finished(self, options: &Options) -> Self {
        if options.keep_unreachable { self } else { self.into_reachable() }
    }
}
