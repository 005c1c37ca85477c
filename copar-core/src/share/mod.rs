//! Some states of a system that no one process holds, for `copar-cluster`.
//!
//! Values mention *slots*: the rows, and after those the states of other shares. All is generic or
//! `#[inline]`, so that only a program that uses it compiles it.

#![expect(missing_docs, reason = "it is public only through the hidden kit")]

mod packed;
mod slots;
mod typed;

use std::any::Any;
use std::ops::Range;

pub use self::packed::{Labels, Packed};
pub(crate) use self::slots::Slots;
use self::typed::Typed;
use crate::bitset::BitSet;
use crate::column::{Exact, Scratch, Successors};
use crate::refine::{Hasher, Predecessors, mismatches};
use crate::system::{Frame, Initial, NameList};
use crate::watch::Pulse;
use crate::{Coalgebra, Error, Parsable, Printable, Rational, State};

pub struct Share(Box<dyn Typed>);

/// Initial slots, and their probabilities if they have any.
pub type Start = (Vec<u32>, Option<Vec<String>>);

/// Fingerprints that are the same in every process with the same seed and the same tables of labels.
pub struct Fingerprints(Hasher);

/// From slots to the rows that mention them.
pub struct Mentioners {
    index: Predecessors,
    unseen: BitSet,
    marks: BitSet,
    scratch: Scratch,
}

impl Share {
    pub(crate) fn new<F: Parsable + Printable + 'static>(rows: Coalgebra<F>) -> Self {
        Self(Box::new(rows))
    }

    /// A share with one value for each of its `own` states, and the state in each further slot.
    pub fn of_values<F: Parsable + Printable + 'static>(
        own: Range<u64>,
        values: impl IntoIterator<Item = F::Value<u64>>,
        initial: &[u64],
    ) -> Result<(Self, Vec<u64>), Error> {
        let (mut slots, mut column, mut values) =
            (Slots::new(own.clone())?, F::column(), values.into_iter());
        let miscounted = || Error::invalid_value(format!("the states {own:?} need one value each"));
        for state in own.clone() {
            F::push(&mut column, values.next().ok_or_else(miscounted)?, &mut |target| {
                Ok(slots.of(target))
            })
            .map_err(|error| error.in_state(&state.to_string()))?;
        }
        values.next().map_or(Ok(()), |_| Err(miscounted()))?;
        let initial = Initial::of_states(initial.iter().map(|&state| State(slots.of(state))));
        let rows = Coalgebra::<F>::assemble(column, Frame { initial, ..Frame::new(slots.rows()) })?;
        Ok((Self::new(rows), slots.into_foreign()))
    }

    #[inline]
    pub fn rows(&self) -> usize {
        self.0.frame().states
    }

    #[inline]
    pub fn edges(&self) -> usize {
        self.0.edges()
    }

    #[inline]
    pub fn name(&self, row: u32) -> Option<&str> {
        self.0.frame().names.list().map(|names| names.get(row))
    }

    #[inline]
    pub fn start(&self) -> Start {
        let initial = &self.0.frame().initial;
        let weights = initial.weights().map(|all| all.iter().map(Rational::to_string).collect());
        (initial.states().iter().map(|state| state.0).collect(), weights)
    }

    #[inline]
    pub fn start_from(&mut self, slots: &[u32]) {
        self.0.frame_mut().initial = Initial::of_states(slots.iter().copied().map(State));
    }

    /// Visits the slots that some rows mention, a batch at a time.
    #[inline]
    pub fn for_targets(&self, rows: &[u32], mut visit: impl FnMut(&[u32])) {
        let (subject, mut found) = (self.0.subject(), Successors::default());
        rows.chunks(subject.batch).for_each(|rows| visit(subject.values.targets(rows, &mut found)));
    }

    /// Some rows, with each slot replaced by its entry in `map`.
    #[inline]
    pub fn pack(&self, rows: &[u32], map: Option<&[u32]>) -> (usize, Packed) {
        (rows.len(), self.0.pack(rows, map))
    }

    /// A share that has these rows, which come from shares with the same tables of labels.
    #[inline]
    pub fn unpack(&self, all: impl IntoIterator<Item = (usize, Packed)>) -> Result<Self, Error> {
        let mut share = Self(self.0.emptied());
        all.into_iter().try_for_each(|packed| share.add(packed)).map(|()| share)
    }

    #[inline]
    pub fn add(&mut self, (rows, packed): (usize, Packed)) -> Result<(), Error> {
        self.0.unpack(rows, packed)
    }

    #[inline]
    pub fn labels(&self) -> Labels {
        let mut all = Vec::new();
        self.0.for_each_table(&mut |table| all.push(table.texts().collect()));
        all
    }

    /// The same rows, with tables that have the labels of all shares in this order.
    #[inline]
    pub fn with_labels(self, all: Vec<Labels>) -> Result<Self, Error> {
        let count = |share: &dyn Typed| {
            let mut count = 0;
            share.for_each_table(&mut |table| count += table.count);
            count
        };
        let mut share = self.0.with_labels(all)?;
        let before = count(&*share);
        share.absorb(&*self.0);
        let misread = || {
            Error::invalid_value(
                "a label or weight does not read back from its text, so it cannot travel",
            )
        };
        (count(&*share) == before).then_some(Self(share)).ok_or_else(misread)
    }

    /// The system whose states are the rows, once `map` has made each slot a row.
    #[inline]
    pub fn close(
        mut self,
        map: &[u32],
        names: &[String],
        (slots, weights): Start,
    ) -> Result<Self, Error> {
        self.0.rename(map);
        let (states, mut frame) =
            (slots.into_iter().map(|slot| State(map[slot as usize])), Frame::new(self.rows()));
        frame.initial = match weights {
            None => Initial::of_states(states),
            Some(weights) => {
                let weights = weights.iter().map(|it| it.parse()).collect::<Result<Vec<_>, _>>()?;
                Initial::of_distribution(states.zip(weights))?
            }
        };
        if !names.is_empty() {
            let mut list = NameList::default();
            names.iter().for_each(|name| list.push(name));
            frame.names = list.into();
        }
        self.0.assemble(frame).map(Self)
    }

    /// For a share that was [closed](Self::close): the coarsest stable partition within some classes.
    #[inline]
    pub fn refine_within(&self, classes: Vec<u32>) -> Vec<u32> {
        self.0.refine_within(classes)
    }

    /// The system of a share that was [closed](Self::close), if it has this functor.
    pub fn into_system<F: crate::Functor + 'static>(self) -> Result<Coalgebra<F>, Self> {
        if !(&*self.0 as &dyn Any).is::<Coalgebra<F>>() {
            return Err(self);
        }
        Ok(*(self.0 as Box<dyn Any>).downcast().expect("it has this type"))
    }

    /// The `classes` in which neighbours among `members` differ, up to the classes `of_slots` if given.
    #[inline]
    pub fn mismatches(
        &self,
        members: &[u32],
        classes: &[u32],
        of_slots: Option<&[u32]>,
    ) -> Vec<u32> {
        Pulse::unwatched(|pulse| mismatches(self.0.subject(), members, classes, of_slots, pulse))
    }

    /// A word for each row, equal exactly where the values are.
    #[inline]
    pub fn codes(&self) -> Vec<u64> {
        let (rows, mut codes) = (Vec::from_iter(0..self.rows() as u32), vec![0; self.rows()]);
        self.0.subject().values.code(
            &rows,
            &mut Exact::of_states(&mut Scratch::default()),
            &mut codes,
        );
        codes
    }

    /// An index of the edges from some rows.
    #[inline]
    pub fn mentioners(&self, rows: &[u32], slots: usize) -> Mentioners {
        let subject = self.0.subject();
        let index = Predecessors::new(subject.values, rows, slots, subject.batch);
        Mentioners {
            index,
            unseen: BitSet::full(slots),
            marks: BitSet::empty(slots),
            scratch: Scratch::default(),
        }
    }
}

impl Fingerprints {
    /// They keep the bits of `mask`.
    #[inline]
    pub fn new(seed: u64, mask: u64) -> Self {
        let mut hasher = Hasher::new(mask);
        hasher.seed = seed;
        Self(hasher)
    }

    #[inline]
    pub fn of(&mut self, share: &Share, rows: &[u32], classes: &[u32]) -> &[u64] {
        self.0.of(share.0.subject(), rows, classes)
    }
}

impl Mentioners {
    /// In ascending order.
    #[inline]
    pub fn of(&mut self, slots: &[u32]) -> Vec<u32> {
        let mut rows = Vec::new();
        self.index.step(slots, &mut self.unseen, &mut self.marks, &mut rows, &mut self.scratch);
        rows.iter().for_each(|&row| _ = self.unseen.insert(row));
        rows
    }
}
