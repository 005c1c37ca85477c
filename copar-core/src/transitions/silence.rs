//! Which labels a user has called silent.

use copar_syntax::Expr;

use super::flat::Transitions;
use super::layout::Layout;
use super::typed::{Labelled, TransitionSystem};
use crate::column::{Column, Rows};
use crate::{Coalgebra, Functor};

type Filter<'a, F> = Box<dyn Fn(&<F as Functor>::Column, &Expr, &mut Vec<u32>) + 'a>;
type Naming<'a, F> = Box<dyn Fn(&mut <F as Functor>::Column, &Expr) -> Option<u32> + 'a>;

/// The type of the labels is erased, so that a functor without any can hold one too.
pub(crate) struct Silence<'a, F: Functor> {
    /// Each keeps, of the numbers of some labels, those that it hides.
    filters: Vec<Filter<'a, F>>,
    /// Gives the number of the label that silent steps are written with.
    naming: Option<Naming<'a, F>>,
}

impl<F: Functor> Default for Silence<'_, F> {
    fn default() -> Self {
        Self { filters: Vec::new(), naming: None }
    }
}

impl<'a, F: Labelled> Silence<'a, F> {
    pub(crate) fn hide(&mut self, is_silent: impl Fn(&F::Action) -> bool + 'a) {
        self.filters.push(Box::new(move |column, expr, numbers| {
            F::filter(column, expr, numbers, &is_silent);
        }));
    }

    pub(crate) fn name(&mut self, action: F::Action)
    where
        F::Action: 'a,
    {
        self.naming = Some(Box::new(move |column, expr| F::number(column, expr, &action)));
    }
}

impl<F: Functor> Silence<'_, F> {
    /// Whether the user has said anything.
    pub(crate) fn is_stated(&self) -> bool {
        !self.filters.is_empty() || self.naming.is_some()
    }

    fn named(&self, system: &Coalgebra<F>) -> Option<u32> {
        (self.naming.as_ref()?)(&mut system.column.select(Rows::span(0..0)), &system.expr())
    }

    /// The numbers of the silent labels. The first is the one that silent steps are written with.
    pub(crate) fn labels(&self, system: &Coalgebra<F>, layout: &Layout<'_>) -> Vec<u32> {
        let mut silent = Vec::from_iter(self.named(system));
        let used = if self.filters.is_empty() { Vec::new() } else { layout.used_labels() };
        for filter in &self.filters {
            let mut hidden = used.clone();
            filter(&system.column, &system.expr(), &mut hidden);
            silent.append(&mut hidden);
        }
        silent
    }

    /// The column of arrays that came from `system`, given its silent [`labels`](Self::labels).
    pub(crate) fn rebuild(
        &self,
        system: &Coalgebra<F>,
        flat: &Transitions,
        silent: &[u32],
    ) -> F::Column
    where
        F: TransitionSystem,
    {
        let mut column = F::rebuild(&system.column, flat, silent.first().copied().unwrap_or(0));
        // A label that is new to the table gets the number that it got there before.
        self.naming.as_ref().inspect(|naming| _ = naming(&mut column, &system.expr()));
        column
    }
}
