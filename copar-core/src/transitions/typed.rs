//! The declared functors that are transition systems, and the way from arrays to their columns.

use copar_syntax::Expr;

use super::flat::{FIRST_LABEL, Step, Transitions};
use crate::column::{
    Column, Edges, FiniteColumn, Ids, LabelColumn, LayerColumn, PowerColumn, ProductColumn, Rows,
    StateColumn,
};
use crate::functor::Keys;
use crate::functors::{
    Compose, Const, Element, Layer, N, Numeral, Power, Powerset, Product, Unit, X, Z,
};
use crate::{Finite, Functor, Label};

/// A functor without `X`, which can be the output of a state.
pub trait Stateless: Functor {}

#[diagnostic::do_not_recommend]
impl<O: Functor + Compose<Of<N> = O>> Stateless for O {}

/// `P(A × X)`, `P(X)^A` or `P(X)`, each also with outputs before it, and [`Dynamic`](crate::Dynamic).
///
/// Like [`Functor`], it is for bounds only.
#[diagnostic::on_unimplemented(
    message = "this is not a transition system",
    note = "those are `P(A × X)`, `P(X)^A` and `P(X)`, each also with an output: `O × P(A × X)`"
)]
pub trait TransitionSystem: Functor {
    /// A column of these arrays, whose labels and outputs are those of `column`. Silent steps get
    /// the label with the number `silent`. The steps of a state must differ.
    #[doc(hidden)]
    fn rebuild(column: &Self::Column, flat: &Transitions, silent: u32) -> Self::Column;
}

/// A [`TransitionSystem`] whose steps have labels. Like [`Functor`], it is for bounds only.
#[diagnostic::on_unimplemented(
    message = "the steps of this system have no labels that could be silent",
    note = "`P(A × X)` and `P(X)^A` have labels, also with an output; in `O × P(X)` every step is silent"
)]
pub trait Labelled: TransitionSystem {
    /// The type of a label: that of `A`, and `String` for [`Dynamic`](crate::Dynamic).
    type Action;

    /// Asks of each label in a list of numbers.
    #[doc(hidden)]
    fn filter(
        column: &Self::Column,
        expr: &Expr,
        numbers: &mut Vec<u32>,
        keep: &dyn Fn(&Self::Action) -> bool,
    );

    /// The number of a label, which is added if the column can take new ones.
    #[doc(hidden)]
    fn number(column: &mut Self::Column, expr: &Expr, action: &Self::Action) -> Option<u32>;
}

/// A finite set, as a constant or as an exponent.
pub trait Alphabet {
    type Letter;

    fn letter(number: u32) -> Self::Letter;

    fn number(letter: &Self::Letter) -> Option<u32>;
}

impl<K: Finite> Alphabet for K {
    type Letter = K;

    fn letter(number: u32) -> K {
        K::from_index(number as usize).expect("a lawful `Finite` has every index")
    }

    fn number(letter: &K) -> Option<u32> {
        Some(letter.index() as u32)
    }
}

impl<const COUNT: usize> Alphabet for Numeral<COUNT> {
    type Letter = u32;

    fn letter(number: u32) -> u32 {
        number
    }

    fn number(&letter: &u32) -> Option<u32> {
        ((letter as usize) < COUNT).then_some(letter)
    }
}

/// A constant that can be the label of a step.
pub trait Actions: Functor<Column: Relabel> {
    type Action;

    fn action(column: &Self::Column, number: u32) -> Self::Action;

    fn number(column: &mut Self::Column, action: &Self::Action) -> Option<u32>;
}

macro_rules! actions {
    (tabled [$($parameter:tt)*] $functor:ty: $action:ty) => {
        impl<$($parameter)*> Actions for $functor {
            type Action = $action;

            #[inline]
            fn action(column: &Self::Column, number: u32) -> $action {
                column.table[number as usize].clone()
            }

            #[inline]
            fn number(column: &mut Self::Column, action: &$action) -> Option<u32> {
                Some(column.table.intern(action.clone()))
            }
        }
    };
    (listed [$($parameter:tt)*] $functor:ty: $alphabet:ty) => {
        impl<$($parameter)*> Actions for $functor {
            type Action = <$alphabet as Alphabet>::Letter;

            fn action(_: &Self::Column, number: u32) -> Self::Action {
                <$alphabet as Alphabet>::letter(number)
            }

            fn number(_: &mut Self::Column, action: &Self::Action) -> Option<u32> {
                <$alphabet as Alphabet>::number(action)
            }
        }
    };
}
actions!(tabled [T: Label] Const<T>: T);
actions!(tabled [] N: u64);
actions!(tabled [] Z: i64);
actions!(listed [K: Finite] Element<K>: K);
actions!(listed [const COUNT: usize] Numeral<COUNT>: Self);

/// A column of constants.
pub trait Relabel: Column {
    /// Other rows over the same constants.
    fn with_ids(&self, ids: Ids) -> Self;
}

impl<T: Label> Relabel for LabelColumn<T> {
    fn with_ids(&self, ids: Ids) -> Self {
        Self { table: self.table.clone(), ids }
    }
}

impl Relabel for FiniteColumn {
    #[inline]
    fn with_ids(&self, ids: Ids) -> Self {
        let mut column = Self::new(self.count());
        column.0 = ids;
        column
    }
}

#[inline]
fn number_of(step: &Step, silent: u32) -> u32 {
    step.label.checked_sub(FIRST_LABEL).unwrap_or(silent)
}

/// Sets of consecutive items, which end where `ends` says.
#[inline]
pub(super) fn sets(ends: &[u32]) -> Edges<Powerset> {
    let mut edges = Edges::default();
    let member = edges.intern(Unit);
    for &end in ends {
        (edges.offsets.0[edges.offsets.rows()]..end).for_each(|_| edges.push_edge(member));
        edges.close_checked_row(Unit);
    }
    edges
}

#[inline]
pub(super) fn targets(flat: &Transitions) -> StateColumn {
    StateColumn(flat.steps.items.iter().map(|step| step.target).collect())
}

#[inline]
pub(super) fn labels(flat: &Transitions, silent: u32) -> Ids {
    let mut ids = Ids::default();
    ids.extend(flat.steps.items.iter().map(|step| number_of(step, silent)));
    ids
}

/// One set of targets for each state and key.
#[inline]
pub(super) fn keyed(
    flat: &Transitions,
    arity: usize,
    silent: u32,
) -> (Edges<Powerset>, StateColumn) {
    let (mut ends, mut targets, mut row) = (Vec::new(), Vec::new(), Vec::new());
    for state in 0..flat.states() as u32 {
        row.clear();
        row.extend(flat.steps[state].iter().map(|step| (number_of(step, silent), step.target)));
        row.sort_unstable();
        let mut rest = row.iter().peekable();
        for key in 0..arity as u32 {
            while let Some(&(_, target)) = rest.next_if(|&&(label, _)| label == key) {
                targets.push(target);
            }
            ends.push(targets.len() as u32);
        }
    }
    (sets(&ends), StateColumn(targets))
}

impl TransitionSystem for Layer<Powerset, X> {
    #[inline]
    fn rebuild(_: &Self::Column, flat: &Transitions, _: u32) -> Self::Column {
        LayerColumn { edges: sets(&flat.steps.starts[1..]), items: targets(flat) }
    }
}

#[diagnostic::do_not_recommend]
impl<A: Actions> TransitionSystem for Layer<Powerset, Product<(A, X)>> {
    fn rebuild(column: &Self::Column, flat: &Transitions, silent: u32) -> Self::Column {
        let items = (column.items.0.0.with_ids(labels(flat, silent)), targets(flat));
        LayerColumn { edges: sets(&flat.steps.starts[1..]), items: ProductColumn(items) }
    }
}

#[diagnostic::do_not_recommend]
impl<A: Actions> Labelled for Layer<Powerset, Product<(A, X)>> {
    type Action = A::Action;

    fn filter(
        column: &Self::Column,
        _: &Expr,
        numbers: &mut Vec<u32>,
        keep: &dyn Fn(&A::Action) -> bool,
    ) {
        numbers.retain(|&number| keep(&A::action(&column.items.0.0, number)));
    }

    fn number(column: &mut Self::Column, _: &Expr, action: &A::Action) -> Option<u32> {
        A::number(&mut column.items.0.0, action)
    }
}

#[diagnostic::do_not_recommend]
impl<K: Keys> TransitionSystem for Power<Layer<Powerset, X>, K> {
    fn rebuild(_: &Self::Column, flat: &Transitions, silent: u32) -> Self::Column {
        let (edges, items) = keyed(flat, K::COUNT, silent);
        PowerColumn { arity: K::COUNT, items: LayerColumn { edges, items } }
    }
}

#[diagnostic::do_not_recommend]
impl<K: Keys + Alphabet> Labelled for Power<Layer<Powerset, X>, K> {
    type Action = K::Letter;

    fn filter(
        _: &Self::Column,
        _: &Expr,
        numbers: &mut Vec<u32>,
        keep: &dyn Fn(&K::Letter) -> bool,
    ) {
        numbers.retain(|&number| keep(&K::letter(number)));
    }

    fn number(_: &mut Self::Column, _: &Expr, action: &K::Letter) -> Option<u32> {
        K::number(action)
    }
}

macro_rules! with_outputs {
    ($($output:ident $index:tt)+; $last:tt) => {
        #[diagnostic::do_not_recommend]
        impl<$($output: Stateless,)+ S: TransitionSystem> TransitionSystem for Product<($($output,)+ S)> {
            fn rebuild(ProductColumn(parts): &Self::Column, flat: &Transitions, silent: u32) -> Self::Column {
                let rows = Rows::List(&flat.outputs);
                ProductColumn(($(parts.$index.select(rows),)+ S::rebuild(&parts.$last, flat, silent)))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($output: Stateless,)+ S: Labelled> Labelled for Product<($($output,)+ S)> {
            type Action = S::Action;

            fn filter(
                column: &Self::Column,
                expr: &Expr,
                numbers: &mut Vec<u32>,
                keep: &dyn Fn(&S::Action) -> bool,
            ) {
                S::filter(&column.0.$last, expr, numbers, keep);
            }

            fn number(column: &mut Self::Column, expr: &Expr, action: &S::Action) -> Option<u32> {
                S::number(&mut column.0.$last, expr, action)
            }
        }
    };
}
with_outputs!(O 0; 1);
with_outputs!(O 0 P 1; 2);
with_outputs!(O 0 P 1 Q 2; 3);
