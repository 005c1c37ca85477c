//! The laws of a whole expression, whose encoding, `merge` and `update` are derived from its parts.

use std::fmt::Debug;
use std::hash::Hash;

use super::maps::{Dice, Map, StateMap};
use super::violation::{Law, Violation};
use crate::column::{Column, Outline, Rows, Scratch, Silent, normalize};
use crate::table::Table;
use crate::{Algorithm, Coalgebra, Error, Functor, Options};

/// How many systems are made of the samples, and how many states the largest has.
const SYSTEMS: usize = 40;

/// Checks a functor that `functor!` declares, with its products, coproducts and compositions. The
/// [module](super) tells what `map` must do.
///
/// It stores the samples, merges their states and refines small systems made of them, and compares
/// each result with what `map` gives. That takes milliseconds per sample. Check your own parts with
/// [`encoding`](super::encoding()) first, which tells more closely what is wrong.
///
/// ```
/// use copar_core::{functor, laws};
///
/// laws::functor::<functor!(2 * X^2)>([(false, [0, 1]), (true, [1, 1])], |&(accepts, next), q| {
///     (accepts, next.map(q))
/// })?;
/// # Ok::<(), laws::Violation>(())
/// ```
///
/// # Errors
///
/// The first of these that is broken: [`Law::Decoding`], [`Law::Merge`], [`Law::Update`],
/// [`Law::Fingerprint`].
pub fn functor<F>(
    samples: impl IntoIterator<Item = F::Value<usize>>,
    map: impl Fn(&F::Value<usize>, &dyn Fn(usize) -> usize) -> F::Value<usize>,
) -> Result<(), Violation>
where
    F: Functor<Value<usize>: Clone + Eq + Hash + Debug>,
{
    let samples = samples.into_iter().map(|value| Stored::<F>::new(value, &map));
    let samples = samples.collect::<Result<Vec<_>, _>>()?;
    samples.iter().try_for_each(|sample| sample.merges(&map))?;
    Law::Samples.demand(!samples.is_empty(), || "none was given".into())?;
    let mut dice = Dice::default();
    (1..=SYSTEMS).try_for_each(|states| {
        // Few originals and many copies, or else hardly any states would be equivalent.
        let originals = 1 + dice.below(states.div_ceil(2));
        let mut original =
            |_| samples[dice.below(samples.len())].scatter(originals, &mut dice, &map);
        let values: Vec<_> = (0..originals).map(&mut original).collect();
        let mut copy = |state: usize| {
            let shift = originals * dice.below(states);
            let copies = |target: usize| originals * (states - target).div_ceil(originals);
            map(&values[state % originals], &|target| target + shift % copies(target))
        };
        refines::<F>(&(0..states).map(&mut copy).collect::<Vec<_>>(), &map)
    })
}

/// A value, stored with each state as its place among `states`.
struct Stored<F: Functor> {
    value: F::Value<usize>,
    states: Table<usize>,
    column: F::Column,
}

impl<F: Functor<Value<usize>: Clone + Eq + Debug>> Stored<F> {
    fn new(value: F::Value<usize>, map: Map<'_, F::Value<usize>>) -> Result<Self, Violation> {
        let (mut column, mut states) = (F::column(), Table::default());
        F::push(&mut column, value.clone(), &mut |state| Ok(states.intern(state)))
            .map_err(|error| refused(&value, &error))?;
        normalize(&mut column);
        let back = F::value(&column, 0, &mut |place| states[place as usize]);
        let [before, after] = [&value, &back].map(|value| map(value, &|state| state));
        Law::Decoding.demand(before == after, || format!("{value:?} reads back as {back:?}"))?;
        Ok(Self { value, states, column })
    }

    fn merges(&self, map: Map<'_, F::Value<usize>>) -> Result<(), Violation> {
        let place = |state| self.states.find(&state).unwrap_or_default();
        let apart: Vec<_> = (0..self.states.len() as u32).collect();
        for q in StateMap::mergings(&self.states) {
            let (mut column, image) = (self.column.clone(), map(&self.value, &|state| q.of(state)));
            column.rename(&self.states.iter().map(|&state| place(q.of(state))).collect::<Vec<_>>());
            F::push(&mut column, image.clone(), &mut |state| Ok(place(state)))
                .map_err(|error| refused(&image, &error))?;
            normalize(&mut column);
            let expr = F::expr();
            let outline = Outline::of::<Silent>(&column, &expr);
            let codes = outline.codes(Rows::span(0..2), &apart, &mut Scratch::default());
            let found = F::value(&column, 0, &mut |place| self.states[place as usize]);
            Law::Merge.demand(
                codes[0] == codes[1] && map(&found, &|state| state) == image,
                || {
                    format!(
                        "under {q}, {:?} becomes {image:?}, but `merge` gives {found:?}",
                        self.value
                    )
                },
            )?;
        }
        Ok(())
    }

    /// The value with arbitrary states below `bound`.
    fn scatter(
        &self,
        bound: usize,
        dice: &mut Dice,
        map: Map<'_, F::Value<usize>>,
    ) -> F::Value<usize> {
        let q: StateMap = self.states.iter().map(|&state| (state, dice.below(bound))).collect();
        map(&self.value, &|state| q.of(state) % bound)
    }
}

fn refused(value: &dyn Debug, error: &Error) -> Violation {
    Law::Decoding.broken(format!("{value:?} is refused: {error}"))
}

/// Compares each engine with rounds of `map` over all states.
fn refines<F>(values: &[F::Value<usize>], map: Map<'_, F::Value<usize>>) -> Result<(), Violation>
where
    F: Functor<Value<usize>: Clone + Eq + Hash + Debug>,
{
    let expected = values.iter().fold(vec![0; values.len()], |classes, _| {
        let mut views = Table::default();
        let view = |value| map(value, &|state| classes[state] as usize);
        values.iter().map(|value| views.intern(view(value))).collect()
    });
    let system =
        Coalgebra::<F>::from_values(values.to_vec()).map_err(|error| refused(&values, &error))?;
    for (algorithm, law) in
        [(Algorithm::Incremental, Law::Update), (Algorithm::Signature, Law::Fingerprint)]
    {
        let found = system.partition_with(&Options::new().algorithm(algorithm)).map.classes;
        law.demand(found == expected, || {
            format!("the system {values:?} has the classes {expected:?}, but gets {found:?}")
        })?;
    }
    Ok(())
}
