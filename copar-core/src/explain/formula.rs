//! A formula that users can hold, evaluate and print.

use std::fmt;

use copar_syntax::Expr;

use super::evaluate::Evaluator;
use super::print::{DEFAULT_HINT, Page, Printer};
use super::statements::{Id, Statements};
use crate::column::{ByDebug, Column, Outline, Rows, Silent, StateColumn};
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
    statements: Statements,
    top: Id,
    expr: Expr,
    /// A column without rows, whose tables say what the numbers of labels in the statements stand for.
    labels: F::Column,
}

impl<F: Functor> Formula<F> {
    /// A formula whose labels are numbered as in `system`.
    pub(super) fn new(statements: Statements, top: Id, system: &Coalgebra<F>) -> Self {
        let labels = system.column.select(Rows::span(0..0));
        Self { statements, top, expr: system.expr().into_owned(), labels }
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
        let states = states.into_iter().map(|state| state.below(system.state_count()));
        let states = StateColumn(states.collect::<Result<_, _>>()?);
        let (expr, mut column) = (agree(&self.expr, &system.expr())?, self.labels.clone());
        column.append(&*system.column_as(&expr)?, 0);
        let root = Outline::of::<Silent>(&column, &expr);
        let asked = Outline::of::<Silent>(&states, &Expr::State);
        let mut evaluator = Evaluator::new(&root, system.state_count());
        let holds = |row| evaluator.holds(&self.statements, self.top, &asked, row);
        Ok((0..states.0.len()).map(holds).collect())
    }

    /// How many states along a path the formula looks at, in time linear in its size.
    ///
    /// That is 1 for `<a>true` and for an output, and one more than the length of an accepted word.
    pub fn depth(&self) -> usize {
        self.inspect(|statements, root, top| statements.depth(root, top))
    }

    pub(super) fn inspect<T>(&self, look: impl FnOnce(&Statements, &Outline<'_>, Id) -> T) -> T {
        look(&self.statements, &Outline::of::<Silent>(&self.labels, &self.expr), self.top)
    }
}

impl<F: Inspectable> Formula<F> {
    pub(super) fn print<T>(&self, print: impl FnOnce(&Printer<'_>) -> T) -> T {
        let outline = Outline::of::<ByDebug>(&self.labels, &self.expr);
        print(&Printer::new(&self.statements, &outline, self.top))
    }
}

impl<F: Inspectable> fmt::Display for Formula<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut page = Page::new(f);
        self.print(|printer| printer.write_formula("", &mut page))?;
        page.finish(|| self.depth(), DEFAULT_HINT)
    }
}

impl<F: Functor> Clone for Formula<F> {
    fn clone(&self) -> Self {
        let Self { statements, top, expr, labels } = self;
        Self {
            statements: statements.clone(),
            top: *top,
            expr: expr.clone(),
            labels: labels.clone(),
        }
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
