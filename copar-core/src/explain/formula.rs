//! A formula that users can hold, evaluate and print.

use std::fmt;
use std::sync::Arc;

use copar_syntax::Expr;

use super::logic::{Finding, Logic};
use super::print::{DEFAULT_HINT, Page};
use crate::column::{ByDebug, Column, Outline, Rows, Silent};
use crate::functor::agree;
use crate::{Coalgebra, Error, Functor, Inspectable, State};

/// A statement about a state, on which equivalent states agree. A [`Reason`](crate::Reason) has one.
///
/// `{}` prints at most a few kilobytes of it, and `{:#}` the whole.
///
/// ```
/// use copar_core::{Coalgebra, functor};
///
/// let system: Coalgebra<functor!(P(char * X))> =
///     "P(A × X)\n p: {(a, p), (b, p)}\n q: {(a, q)}".parse()?;
/// let [p, q] = ["p", "q"].map(|name| system.state(name).unwrap());
/// let formula = system.compare_states(p, q)?.reason().unwrap().into_formula();
/// assert_eq!(formula.to_string(), "<b>true");
/// assert!(formula.holds(&system, p)? && !formula.holds(&system, q)?);
/// # Ok::<(), copar_core::Error>(())
/// ```
pub struct Formula<F: Functor> {
    logic: Arc<dyn Logic>,
    pub(crate) expr: Expr,
    /// Its tables say what the numbers of labels stand for, and its few rows are outputs.
    pub(crate) samples: F::Column,
    sample_count: usize,
}

impl<F: Functor> Formula<F> {
    /// A formula whose labels are numbered as in `system`.
    pub(super) fn new(Finding { logic, samples }: Finding, system: &Coalgebra<F>) -> Self {
        let (sample_count, mut samples) =
            (samples.len(), system.column.select(Rows::List(&samples)));
        samples.rename(&vec![0; system.state_count()]);
        Self { logic, expr: system.expr().into_owned(), samples, sample_count }
    }

    /// Whether the formula holds in a state of any system of this functor. Labels go by value.
    ///
    /// It uses no partition. It copies the system once, and then looks at each part of the formula
    /// at most once per state, without recursion.
    ///
    /// # Errors
    ///
    /// If the state is out of range, or a [`Dynamic`](crate::Dynamic) system has another functor.
    pub fn holds(&self, system: &Coalgebra<F>, state: State) -> Result<bool, Error> {
        Ok(self.holds_in_each(system, [state])?[0])
    }

    /// [`holds`](Self::holds) for several states, which share the work.
    ///
    /// # Errors
    ///
    /// Those of [`holds`](Self::holds).
    pub fn holds_in_each(
        &self,
        system: &Coalgebra<F>,
        states: impl IntoIterator<Item = State>,
    ) -> Result<Vec<bool>, Error> {
        let shift = self.sample_count as u32;
        let asked = states.into_iter().map(|state| Ok(state.below(system.state_count())? + shift));
        let asked: Vec<_> = asked.collect::<Result<_, Error>>()?;
        let (expr, mut column) = (agree(&self.expr, &system.expr())?, self.samples.clone());
        column.append(&*system.column_as(&expr)?, shift);
        let states = self.sample_count + system.state_count();
        self.logic.holds(&Outline::of::<Silent>(&column, &expr), states, &asked)
    }

    /// How many states along a path the formula looks at, in time linear in its size.
    ///
    /// That is 1 for `<a>true` and for an output, and one more than the length of an accepted word.
    /// Where steps are silent, each operator such as `<tau*>` counts as one.
    pub fn depth(&self) -> usize {
        self.inspect(|logic, root| logic.depth(root))
    }

    pub(crate) fn inspect<T>(&self, look: impl FnOnce(&dyn Logic, &Outline<'_>) -> T) -> T {
        look(&*self.logic, &Outline::of::<Silent>(&self.samples, &self.expr))
    }
}

impl<F: Inspectable> Formula<F> {
    /// The formula in the syntax of mCRL2's `.mcf` files, with `tau` for every silent label.
    ///
    /// # Errors
    ///
    /// If mCRL2 cannot say it: it speaks of outputs or weights, has a label that is no action
    /// there, or is too long once its shared parts are written out.
    pub fn to_mcrl2(&self) -> Result<String, Error> {
        self.print(|logic, root| logic.mcrl2(root))
    }

    pub(super) fn print<T>(&self, print: impl FnOnce(&dyn Logic, &Outline<'_>) -> T) -> T {
        print(&*self.logic, &Outline::of::<ByDebug>(&self.samples, &self.expr))
    }
}

impl<F: Inspectable> fmt::Display for Formula<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut page = Page::new(f);
        self.print(|logic, root| logic.write(root, "", &mut page))?;
        page.finish(|| self.depth(), DEFAULT_HINT)
    }
}

impl<F: Functor> Clone for Formula<F> {
    fn clone(&self) -> Self {
        let (logic, expr, samples) = (self.logic.clone(), self.expr.clone(), self.samples.clone());
        Self { logic, expr, samples, ..*self }
    }
}

/// Shows the functor and the depth. `Display` shows the formula.
impl<F: Functor> fmt::Debug for Formula<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Formula")
            .field("functor", &self.expr.to_string())
            .field("depth", &self.depth())
            .finish_non_exhaustive()
    }
}
