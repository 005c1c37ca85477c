//! Building a system from a list of values, or from those of another system.

use super::state::out_of_range;
use super::{Coalgebra, Frame, State, next_state};
use crate::{Error, Functor};

impl<F: Functor> Coalgebra<F> {
    /// The system whose state number `i` has value number `i`, in linear time. No state is initial.
    ///
    /// ```
    /// use copar_core::{Coalgebra, functor};
    ///
    /// let table = [(false, [1, 2]), (true, [0, 0]), (true, [0, 0])];
    /// let automaton = Coalgebra::<functor!(2 * X^2)>::from_values(table)?;
    /// assert_eq!(automaton.partition().class_count(), 2);
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a value mentions a state that is out of range, or is not one of the functor.
    pub fn from_values(values: impl IntoIterator<Item = F::Value<usize>>) -> Result<Self, Error> {
        let (values, mut column, mut count) = (values.into_iter(), F::column(), 0);
        F::reserve(&mut column, values.size_hint().0);
        // The highest target, and the first state that has it.
        let mut highest = (0, 0);
        for value in values {
            let source = next_state(count)?;
            let mut number = |target: usize| {
                if target > highest.0 {
                    highest = (target, source);
                }
                Ok(target as u32)
            };
            F::push(&mut column, value, &mut number)
                .map_err(|error| error.in_state(&source.to_string()))?;
            count += 1;
        }
        if count > 0 && highest.0 >= count {
            return Err(out_of_range(highest.0, count).in_state(&highest.1.to_string()));
        }
        Self::assemble(column, Frame::new(count))
    }

    /// The system with the same states, names and initial states, whose values `change` has made
    /// from these. Use it to rename or forget labels before you minimize. It takes linear time.
    ///
    /// ```
    /// use copar_core::{Coalgebra, functor};
    ///
    /// let labelled = Coalgebra::<functor!(P(char * X))>::from_values([vec![('a', 1)], vec![('b', 0)]])?;
    /// let plain = labelled.map::<functor!(P(X))>(|steps| steps.into_iter().map(|(_, to)| to).collect())?;
    /// assert_eq!((labelled.partition().class_count(), plain.partition().class_count()), (2, 1));
    /// # Ok::<(), copar_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a new value mentions a state that is out of range, or is not one of its functor. A map to
    /// [`Dynamic`](crate::Dynamic) keeps the expression of this system.
    pub fn map<G: Functor>(
        &self,
        mut change: impl FnMut(F::Value<State>) -> G::Value<State>,
    ) -> Result<Coalgebra<G>, Error> {
        let Frame { states, names, initial, .. } = self.frame.clone();
        let expr = (!G::DECLARED).then(|| std::sync::Arc::new(self.expr().into_owned()));
        let mut column = expr.as_deref().map_or_else(|| Ok(G::column()), G::column_for)?;
        for state in 0..states {
            let value = change(F::value(&self.column, state, &mut State));
            G::push(&mut column, value, &mut |target| target.below(states))
                .map_err(|error| error.in_state(&names.get(state as u32)))?;
        }
        Coalgebra::assemble(column, Frame { names, initial, expr, ..Frame::new(states) })
    }
}
