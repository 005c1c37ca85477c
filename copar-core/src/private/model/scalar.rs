//! Labels, numbers and weights: literals, and the values of the user's expressions.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::ops::Deref;

use super::notation::{FoundBlank, FoundExpression, FoundNumber, FoundText};
use super::question::{Part, Queried, has_parts};
use super::rule::{Integers, NoNegatives, Obeys, Range, Reals, obeys};
use super::{Spelled, Store, Written, unadmitted};
use crate::column::LabelColumn;
use crate::functors::{C, Const, N, Q, R, Unit, Z};
use crate::system::NameList;
use crate::weight::{NumberSystem, rescale_distribution};
use crate::{Complex, Error, Label, Rational};

/// The values of Rust expressions, by their numbers.
pub struct Given<T>(RefCell<BTreeMap<usize, T>>);

impl<T> Default for Given<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<T> Queried for Given<T> {}

impl<T> Given<T> {
    pub fn offer<V>(&self, id: usize, value: V) -> Offer<'_, T, V> {
        Offer { given: self, id, value, mismatch: LabelMismatch(PhantomData) }
    }

    pub(super) fn take(&self, id: usize) -> T {
        self.0.borrow_mut().remove(&id).unwrap_or_else(|| unadmitted())
    }
}

/// A `V` where a `T` is needed. Finding `accept` makes the two one type if they can be, which a
/// bound would not, and otherwise gives a message of our own, which a parameter would not.
pub struct Offer<'a, T, V> {
    given: &'a Given<T>,
    id: usize,
    value: V,
    mismatch: LabelMismatch<T, V>,
}

impl<T> Offer<'_, T, T> {
    pub fn accept(self) {
        self.given.0.borrow_mut().insert(self.id, self.value);
    }
}

impl<T, V> Deref for Offer<'_, T, V> {
    type Target = LabelMismatch<T, V>;

    fn deref(&self) -> &Self::Target {
        &self.mismatch
    }
}

pub struct LabelMismatch<T, V>(PhantomData<(T, V)>);

#[diagnostic::on_unimplemented(
    message = "mismatched types: expected a label or weight of type `{T}`, found `{Self}`",
    label = "written here"
)]
pub trait IsLabelType<T> {}

impl<T, V> LabelMismatch<T, V> {
    pub fn accept(&self)
    where
        V: IsLabelType<T>,
    {
    }
}

type Conversion<T> = Cell<Option<fn(&'static str) -> Result<T, Error>>>;

/// The store of values of one Rust type. Admitting a kind of literal provides its conversion, so
/// that a type needs only those conversions that a model uses.
pub struct ScalarStore<T> {
    given: Given<T>,
    from_name: Conversion<T>,
    from_number: Conversion<T>,
}

impl<T> Default for ScalarStore<T> {
    fn default() -> Self {
        Self { given: Given::default(), from_name: Cell::new(None), from_number: Cell::new(None) }
    }
}

impl<T> Queried for ScalarStore<T> {}

has_parts!([T] ScalarStore<T>; FoundExpression, 0 => given: Given<T>;);

impl<T> ScalarStore<T> {
    pub fn admit(&self, found: impl FitsScalar<T>) {
        found.provide(self);
    }

    pub(super) fn value(&self, value: &Spelled) -> Result<T, Error> {
        let (conversion, text) = match *value {
            Spelled::Expression(id) => return Ok(self.given.take(id)),
            Spelled::Number(_, value) => (&self.from_number, value),
            _ => (&self.from_name, value.name()),
        };
        conversion.get().unwrap_or_else(|| unadmitted())(text)
    }
}

impl ScalarStore<Rational> {
    /// The weights of one distribution, which may have been rounded if all are decimals.
    pub(super) fn probabilities<'a>(
        &self,
        values: impl Iterator<Item = &'a Spelled> + Clone,
    ) -> Result<Vec<Rational>, Error> {
        let is_decimal =
            |value: &Spelled| matches!(value, Spelled::Number(_, text) if !text.contains('/'));
        let mut weights =
            values.clone().map(|value| self.value(value)).collect::<Result<Vec<_>, _>>()?;
        if values.into_iter().all(is_decimal) {
            rescale_distribution(&mut weights)?;
        }
        Ok(weights)
    }
}

impl<T: Label> Store for ScalarStore<T> {
    type Column = LabelColumn<T>;

    fn read(
        &self,
        value: &Spelled,
        column: &mut LabelColumn<T>,
        _: &NameList,
    ) -> Result<(), Error> {
        self.value(value).map(|label| column.push(label))
    }
}

impl<T: Label> Written for Const<T> {
    type Store = ScalarStore<T>;
}

macro_rules! written_numbers {
    ($($system:ty)+) => {$(
        impl Written for $system {
            type Store = ScalarStore<<$system as NumberSystem>::Number>;
        }
    )+};
}
written_numbers!(N Z Q R C);

#[diagnostic::on_unimplemented(
    message = "mismatched types: expected a label or weight of type `{T}`",
    label = "written here",
    note = "write it as a literal of that type, a path with `::`, or `#(expression)`; \
            a bare `word` or `word(…)` is a state or a symbol"
)]
pub trait FitsScalar<T> {
    fn provide(&self, _: &ScalarStore<T>) {}
}

#[diagnostic::do_not_recommend]
impl<T> FitsScalar<T> for FoundExpression {}

#[diagnostic::do_not_recommend]
impl<T: From<&'static str>> FitsScalar<T> for FoundText {
    fn provide(&self, store: &ScalarStore<T>) {
        store.from_name.set(Some(|text| Ok(text.into())));
    }
}

#[diagnostic::do_not_recommend]
impl<T: Only> FitsScalar<T> for FoundBlank {
    fn provide(&self, store: &ScalarStore<T>) {
        store.from_name.set(Some(|_| Ok(T::default())));
    }
}

#[diagnostic::do_not_recommend]
impl<T: Numeric> FitsScalar<T> for FoundNumber {
    fn provide(&self, store: &ScalarStore<T>) {
        store.from_number.set(Some(T::parse));
    }
}

/// A type with only one value, which need not be written.
pub trait Only: Default {}

impl Only for Unit {}

impl Only for () {}

pub trait Numeric: Sized {
    fn parse(text: &str) -> Result<Self, Error>;
}

impl Numeric for Rational {
    fn parse(text: &str) -> Result<Self, Error> {
        text.parse()
    }
}

obeys!([] ScalarStore<Rational>: Reals);

impl Numeric for Complex {
    fn parse(text: &str) -> Result<Self, Error> {
        text.parse()
    }
}

macro_rules! integers {
    ($($signed:ty, $unsigned:ty);+) => {$(
        integers!($signed);
        integers!($unsigned);
        obeys!([] ScalarStore<$unsigned>: NoNegatives);
    )+};
    ($integer:ty) => {
        impl Numeric for $integer {
            fn parse(text: &str) -> Result<Self, Error> {
                let text = if text == "-0" { "0" } else { text };
                Ok(text.parse().unwrap_or_else(|_| unadmitted()))
            }
        }

        impl Obeys<Range<{ <$integer>::MIN != 0 }, { <$integer>::BITS }>> for ScalarStore<$integer> {
            type Culprit = $integer;
        }

        obeys!([] ScalarStore<$integer>: Integers);

        obeys!([] ScalarStore<$integer>: Reals);
    };
}
integers!(i8, u8; i16, u16; i32, u32; i64, u64; i128, u128; isize, usize);
