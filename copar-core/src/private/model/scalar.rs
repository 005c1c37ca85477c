//! Labels, numbers and weights: literals, and the values of the user's expressions.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::ops::Deref;

use super::domain::{Domain, Listing};
use super::form::{Blank, Expression, Number, Text};
use super::place::{Limited, Part, Place, has_parts};
use super::rule::{Integers, NoNegatives, Obeys, Reals};
use super::{Node, Store, Written, unadmitted};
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

impl<T> Place for Given<T> {}

impl<T> Given<T> {
    pub fn offer<V>(&self, id: usize, value: V) -> Offer<'_, T, V> {
        Offer { given: self, id, value, mismatch: Mismatch(PhantomData) }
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
    mismatch: Mismatch<T, V>,
}

impl<T> Offer<'_, T, T> {
    pub fn accept(self) {
        self.given.0.borrow_mut().insert(self.id, self.value);
    }
}

impl<T, V> Deref for Offer<'_, T, V> {
    type Target = Mismatch<T, V>;

    fn deref(&self) -> &Self::Target {
        &self.mismatch
    }
}

pub struct Mismatch<T, V>(PhantomData<(T, V)>);

#[diagnostic::on_unimplemented(
    message = "mismatched types: expected a label or weight of type `{T}`, found `{Self}`",
    label = "written here"
)]
pub trait Is<T> {}

impl<T, V> Mismatch<T, V> {
    pub fn accept(&self)
    where
        V: Is<T>,
    {
    }
}

type Conversion<T> = Cell<Option<fn(&'static str) -> Result<T, Error>>>;

/// The store of values of one Rust type. Admitting a kind of literal provides its conversion, so
/// that a type needs only those conversions that a model uses.
pub struct Scalars<T> {
    given: Given<T>,
    from_name: Conversion<T>,
    from_number: Conversion<T>,
}

impl<T> Default for Scalars<T> {
    fn default() -> Self {
        Self { given: Given::default(), from_name: Cell::new(None), from_number: Cell::new(None) }
    }
}

impl<T> Place for Scalars<T> {}

has_parts!([T] Scalars<T>; Expression, 0 => given: Given<T>;);

impl<T> Scalars<T> {
    pub fn admit<Form: OfScalar<T>>(&self, _: Form) {
        Form::provide(self);
    }

    pub(super) fn value(&self, node: &Node) -> Result<T, Error> {
        let (conversion, text) = match *node {
            Node::Expression(id) => return Ok(self.given.take(id)),
            Node::Number(_, value) => (&self.from_number, value),
            _ => (&self.from_name, node.name()),
        };
        conversion.get().unwrap_or_else(|| unadmitted())(text)
    }
}

impl Scalars<Rational> {
    /// The weights of one distribution, which may have been rounded if all are decimals.
    pub(super) fn probabilities<'a>(
        &self,
        nodes: impl Iterator<Item = &'a Node> + Clone,
    ) -> Result<Vec<Rational>, Error> {
        let is_decimal = |node: &Node| matches!(node, Node::Number(_, text) if !text.contains('/'));
        let mut weights =
            nodes.clone().map(|node| self.value(node)).collect::<Result<Vec<_>, _>>()?;
        if nodes.into_iter().all(is_decimal) {
            rescale_distribution(&mut weights)?;
        }
        Ok(weights)
    }
}

impl<T: Label> Store for Scalars<T> {
    type Column = LabelColumn<T>;

    fn read(&self, node: &Node, column: &mut LabelColumn<T>, _: &NameList) -> Result<(), Error> {
        self.value(node).map(|label| column.push(label))
    }
}

impl<T: Label> Written for Const<T> {
    type Store = Scalars<T>;
}

macro_rules! written_numbers {
    ($($system:ty)+) => {$(
        impl Written for $system {
            type Store = Scalars<<$system as NumberSystem>::Number>;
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
pub trait OfScalar<T> {
    fn provide(_: &Scalars<T>) {}
}

#[diagnostic::do_not_recommend]
impl<T> OfScalar<T> for Expression {}

#[diagnostic::do_not_recommend]
impl<T: From<&'static str>> OfScalar<T> for Text {
    fn provide(store: &Scalars<T>) {
        store.from_name.set(Some(|text| Ok(text.into())));
    }
}

#[diagnostic::do_not_recommend]
impl<T: Only> OfScalar<T> for Blank {
    fn provide(store: &Scalars<T>) {
        store.from_name.set(Some(|_| Ok(T::default())));
    }
}

#[diagnostic::do_not_recommend]
impl<T: Numeric> OfScalar<T> for Number {
    fn provide(store: &Scalars<T>) {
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

impl Obeys<Reals> for Scalars<Rational> {}

impl Numeric for Complex {
    fn parse(text: &str) -> Result<Self, Error> {
        text.parse()
    }
}

macro_rules! integers {
    ($($signed:ty, $unsigned:ty);+) => {$(
        integers!($signed);
        integers!($unsigned);
        impl Obeys<NoNegatives> for Scalars<$unsigned> {}
    )+};
    ($integer:ty) => {
        impl Numeric for $integer {
            fn parse(text: &str) -> Result<Self, Error> {
                let text = if text == "-0" { "0" } else { text };
                Ok(text.parse().unwrap_or_else(|_| unadmitted()))
            }
        }

        impl Listing for $integer {
            const DOMAIN: Domain = Domain::Integers(Self::MIN as i128, Self::MAX as u128);
        }

        impl Limited for Scalars<$integer> {
            type Listing = $integer;
        }

        impl Obeys<Integers> for Scalars<$integer> {}

        impl Obeys<Reals> for Scalars<$integer> {}
    };
}
integers!(i8, u8; i16, u16; i32, u32; i64, u64; i128, u128; isize, usize);
