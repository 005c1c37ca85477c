//! The declared functors that are automata, and the way from arrays to their columns.

use copar_syntax::Expr;

use super::outputs::{Algebra, Outcome};
use crate::column::{
    FiniteColumn, LayerColumn, PowerColumn, ProductColumn, StateColumn, SumColumn, normalize,
};
use crate::encoding::{Span, Symbol};
use crate::functor::Keys;
use crate::functors::{Element, Layer, Power, Powerset, Product, Ranges, Sum, Unit, X};
use crate::transitions::{Actions, Alphabet, FIRST_LABEL, Transitions};
use crate::{Error, Functor, Label, TransitionSystem};

/// A functor whose systems have a language. Like [`Functor`], it is for bounds only.
///
/// Its steps are `P(A × X)`, `P(X)^A`, `X^A`, `(1 + X)^A` or [`Ranges`]. Before them can stand an
/// output, which a set of states gets by joining those of its members:
///
/// | Output | Joined by |
/// |---|---|
/// | None | Every state accepts |
/// | `2` | Or |
/// | `N` | The maximum, so 0 is neutral |
/// | A type with [`Monoid`](crate::Monoid) | Its addition, such as the best priority of a lexer |
///
/// [`Dynamic`](crate::Dynamic) also joins `P(A)` by union. It takes any other output too, as long
/// as determinizing brings no different ones together.
#[diagnostic::on_unimplemented(
    message = "this is not an automaton",
    note = "those are `P(A × X)`, `P(X)^A`, `X^A`, `(1 + X)^A` and `Ranges<char>(X)`, each also after `2 ×`, `N ×` or a monoid"
)]
pub trait Automaton: Functor {
    /// The same functor, but that `X^A` becomes `(1 + X)^A`, so that steps can be missing.
    type Partial: Functor;

    /// What a word is made of. For [`Dynamic`](crate::Dynamic), a `String`.
    type Letter;

    /// What a word gets: `bool` if states accept or have no output.
    type Output: Label;

    #[doc(hidden)]
    fn algebra(expr: &Expr) -> Algebra<Self::Output>;

    #[doc(hidden)]
    fn output(column: &Self::Column, expr: &Expr, state: u32) -> Self::Output;

    #[doc(hidden)]
    fn letter(column: &Self::Column, expr: &Expr, number: u32) -> Self::Letter;

    /// The column of some arrays, whose outputs are places in `outputs`. Also gives the new
    /// expression, unless that is the declared one.
    #[doc(hidden)]
    fn rebuild(
        column: &Self::Column,
        expr: &Expr,
        steps: Steps<'_>,
        outputs: &[Self::Output],
    ) -> Result<(<Self::Partial as Functor>::Column, Option<Expr>), Error>;
}

/// Arrays whose labels are those of a column, or else places in `spans`.
#[derive(Clone, Copy)]
pub struct Steps<'a> {
    pub(super) flat: &'a Transitions,
    pub(super) spans: &'a [Span],
}

/// The functor of an automaton without its output.
pub trait Moves: Functor {
    type Partial: Functor;
    type Letter;

    fn letter(column: &Self::Column, number: u32) -> Self::Letter;

    fn rebuild(column: &Self::Column, steps: Steps<'_>) -> <Self::Partial as Functor>::Column;
}

impl<A: Actions> Moves for Layer<Powerset, Product<(A, X)>> {
    type Partial = Self;
    type Letter = A::Action;

    fn letter(column: &Self::Column, number: u32) -> A::Action {
        A::action(&column.items.0.0, number)
    }

    fn rebuild(column: &Self::Column, steps: Steps<'_>) -> Self::Column {
        <Self as TransitionSystem>::rebuild(column, steps.flat, 0)
    }
}

type Optional = Sum<(Element<()>, X)>;

macro_rules! keyed {
    ($($item:ty => $partial:ty, |$column:pat_param, $flat:ident| $rebuild:expr;)+) => {$(
        impl<K: Keys + Alphabet> Moves for Power<$item, K> {
            type Partial = Power<$partial, K>;
            type Letter = K::Letter;

            fn letter(_: &Self::Column, number: u32) -> K::Letter {
                K::letter(number)
            }

            fn rebuild($column: &Self::Column, Steps { $flat, .. }: Steps<'_>) -> <Self::Partial as Functor>::Column {
                $rebuild
            }
        }
    )+};
}

keyed! {
    Layer<Powerset, X> => Layer<Powerset, X>, |column, flat| <Self as TransitionSystem>::rebuild(column, flat, 0);
    X => Optional, |_, flat| PowerColumn { arity: K::COUNT, items: optional(flat, K::COUNT) };
    Optional => Optional, |_, flat| PowerColumn { arity: K::COUNT, items: optional(flat, K::COUNT) };
}

/// One row of `1 + X` for each state and key. The steps of a state must be sorted.
#[inline]
pub(super) fn optional(flat: &Transitions, arity: usize) -> SumColumn<(FiniteColumn, StateColumn)> {
    let mut column = SumColumn::new((FiniteColumn::new(1), StateColumn::default()));
    for state in 0..flat.states() as u32 {
        let mut steps = flat.steps[state].iter().peekable();
        for label in (FIRST_LABEL..).take(arity) {
            let step = steps.next_if(|step| step.label == label);
            column.variants.push(step.is_some().into());
            match step {
                Some(step) => column.parts.1.0.push(step.target),
                None => column.parts.0.0.push(0),
            }
        }
    }
    column
}

impl<T: Symbol> Moves for Layer<Ranges<T>, X> {
    type Partial = Self;
    type Letter = T;

    fn letter(_: &Self::Column, number: u32) -> T {
        T::of_number(number).expect("a range has only letters")
    }

    fn rebuild(_: &Self::Column, Steps { flat, spans }: Steps<'_>) -> Self::Column {
        let mut column = LayerColumn::new(StateColumn::default());
        for state in 0..flat.states() as u32 {
            for step in &flat.steps[state] {
                let span =
                    step.label.checked_sub(FIRST_LABEL).map_or(Span(None), |it| spans[it as usize]);
                let label = column.edges.intern(span);
                column.edges.push_edge(label);
                column.items.0.push(step.target);
            }
            column.edges.close_checked_row(Unit);
        }
        normalize(&mut column);
        column
    }
}

#[diagnostic::do_not_recommend]
impl<S: Moves> Automaton for S {
    type Partial = S::Partial;
    type Letter = S::Letter;
    type Output = bool;

    fn algebra(_: &Expr) -> Algebra<bool> {
        Element::<bool>::algebra()
    }

    fn output(_: &Self::Column, _: &Expr, _: u32) -> bool {
        true
    }

    fn letter(column: &Self::Column, _: &Expr, number: u32) -> S::Letter {
        <S as Moves>::letter(column, number)
    }

    fn rebuild(
        column: &Self::Column,
        _: &Expr,
        steps: Steps<'_>,
        _: &[bool],
    ) -> Result<(<S::Partial as Functor>::Column, Option<Expr>), Error> {
        Ok((<S as Moves>::rebuild(column, steps), None))
    }
}

#[diagnostic::do_not_recommend]
impl<O: Outcome, S: Moves> Automaton for Product<(O, S)> {
    type Partial = Product<(O, S::Partial)>;
    type Letter = S::Letter;
    type Output = O::Output;

    fn algebra(_: &Expr) -> Algebra<O::Output> {
        O::algebra()
    }

    fn output(column: &Self::Column, _: &Expr, state: u32) -> O::Output {
        O::value(&column.0.0, state as usize, &mut |state| state)
    }

    fn letter(column: &Self::Column, _: &Expr, number: u32) -> S::Letter {
        S::letter(&column.0.1, number)
    }

    fn rebuild(
        column: &Self::Column,
        _: &Expr,
        steps: Steps<'_>,
        outputs: &[O::Output],
    ) -> Result<(<Self::Partial as Functor>::Column, Option<Expr>), Error> {
        let mut own = O::column();
        for &output in &steps.flat.outputs {
            O::push::<u32>(&mut own, outputs[output as usize].clone(), &mut Ok)?;
        }
        Ok((ProductColumn((own, S::rebuild(&column.0.1, steps))), None))
    }
}
