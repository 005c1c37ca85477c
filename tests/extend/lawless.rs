//! The law checker refuses what is wrong, names the law, and prints the value.

use std::ops::Add;

use copar_core::functors::{ByMerge, Unit, Weighted};
use copar_core::laws::{self, Law, Violation};
use copar_core::{Encoding, Merge, Monoid, Refinement, functor};

use crate::maps::{renamed, set, sums};

#[track_caller]
fn assert_broken(outcome: Result<(), Violation>, law: Law, name: &str, value: &str) {
    let violation = outcome.expect_err("the checker let it pass");
    let message = violation.to_string();
    assert_eq!(violation.law(), law, "{message}");
    let (named, evidence) = message.split_once(" is broken: ").unwrap();
    assert!(named.contains(name) && evidence.contains(value), "{message}");
}

/// Declares a monoid on `u8`, whose neutral element is 0.
macro_rules! monoid {
    ($name:ident, $add:expr $(, $extra:item)?) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        struct $name(u8);

        impl Monoid for $name {
            fn neutral() -> Self {
                Self(0)
            }

            fn add(&self, other: &Self) -> Self {
                let add: fn(u8, u8) -> u8 = $add;
                Self(add(self.0, other.0))
            }

            $($extra)?
        }
    };
}

#[test]
fn an_addition_that_is_not_associative() {
    monoid!(Gap, u8::abs_diff);
    let value = "(Gap(1) + Gap(1)) + Gap(2) is Gap(2), but Gap(1) + (Gap(1) + Gap(2)) is Gap(0)";
    assert_broken(laws::monoid([1, 2].map(Gap)), Law::Associativity, "associativity", value);
}

#[test]
fn an_addition_that_is_not_commutative() {
    monoid!(First, |a, b| if a == 0 { b } else { a });
    let value = "First(1) + First(2) is First(1), but First(2) + First(1) is First(2)";
    assert_broken(laws::monoid([1, 2].map(First)), Law::Commutativity, "commutativity", value);
}

#[test]
fn a_neutral_element_that_is_not() {
    monoid!(Times, |a, b| a * b);
    let value = "Times(2) + Times(0) is Times(0)";
    assert_broken(laws::monoid([Times(2)]), Law::Neutrality, "neutral element", value);
}

#[test]
fn a_subtraction_that_does_not_undo_saturation() {
    monoid!(
        Capped,
        |a, b| (a + b).min(3),
        const SUBTRACT: Option<fn(&Self, &Self) -> Self> = Some(|a, b| Self(a.0 - b.0));
    );
    let value = "(Capped(2) + Capped(2)) - Capped(2) is Capped(1)";
    assert_broken(laws::monoid([Capped(2)]), Law::Subtraction, "subtraction", value);
}

#[test]
fn a_fingerprint_that_does_not_wrap_with_its_weight() {
    monoid!(
        Hour,
        |a, b| (a + b) % 12,
        fn fingerprint(&self) -> Option<u64> {
            Some(self.0.into())
        }
    );
    let value = "Hour(7) has 7 and Hour(7) has 7, but their sum Hour(2) has 2";
    assert_broken(laws::monoid([Hour(7)]), Law::Fingerprint, "fingerprints", value);
}

/// Else 1 + 2 and 2 + 2 would be equal sums with different fingerprints.
#[test]
fn a_fingerprint_that_gives_up_on_a_sum() {
    monoid!(
        Capped,
        |a, b| (a + b).min(3),
        fn fingerprint(&self) -> Option<u64> {
            (self.0 < 3).then_some(self.0.into())
        }
    );
    let value = "their sum Capped(3) has none";
    assert_broken(laws::monoid([1, 2].map(Capped)), Law::Fingerprint, "fingerprints", value);

    let sample = vec![(0, Capped(1)), (1, Capped(2))];
    let outcome = laws::encoding::<Weighted<Capped>>([sample], |pairs, q| {
        sums(renamed(pairs, q), |a, b| a.add(&b), Some(&Capped(0)))
    });
    assert_broken(outcome, Law::Fingerprint, "fingerprints", "[Capped(3)] with no sum");
}

/// `X × X × X`, with labels that tell whether the second and the third state are equal.
struct Tagged;

impl Encoding for Tagged {
    /// `encode` cannot compare states, so the value has to bring the tag.
    type Value<S> = ([S; 3], bool);
    type Shape = Unit;
    type Label = (u8, bool);

    fn encode<S>((states, is_tied): Self::Value<S>, mut edge: impl FnMut((u8, bool), S)) -> Unit {
        (0..).zip(states).for_each(|(position, state)| edge((position, is_tied), state));
        Unit
    }

    fn decode<S>(_: &Unit, mut edges: Vec<((u8, bool), S)>) -> Option<Self::Value<S>> {
        edges.sort_by_key(|edge| edge.0);
        let edges: [_; 3] = edges.try_into().ok()?;
        let ((_, is_tied), _) = edges[0];
        Some((edges.map(|(_, state)| state), is_tied))
    }
}

impl Merge for Tagged {
    type Refinement = ByMerge<Self>;

    fn merge(_: &mut Vec<(u8, bool)>) {}
}

#[test]
fn an_encoding_that_is_not_uniform() {
    let outcome = laws::encoding::<Tagged>([([0, 1, 2], false)], |(states, _), q| {
        let states = states.map(q);
        (states, states[1] == states[2])
    });
    let value = "([0, 1, 2], false) becomes ([0, 1, 1], true); state 0 is merged with no other";
    assert_broken(outcome, Law::Uniformity, "uniformity", value);
}

/// Declares a functor of sets that keeps some number of members when it decodes or merges.
macro_rules! sets {
    ($name:ident, decode $decoded:expr, merge $merged:expr, $refinement:ty) => {
        struct $name;

        impl Encoding for $name {
            type Value<S> = Vec<S>;
            type Shape = Unit;
            type Label = Unit;

            fn encode<S>(members: Vec<S>, mut edge: impl FnMut(Unit, S)) -> Unit {
                members.into_iter().for_each(|member| edge(Unit, member));
                Unit
            }

            fn decode<S>(_: &Unit, edges: Vec<(Unit, S)>) -> Option<Vec<S>> {
                Some(edges.into_iter().map(|(_, member)| member).take($decoded).collect())
            }
        }

        impl Merge for $name {
            type Refinement = $refinement;

            fn merge(labels: &mut Vec<Unit>) {
                labels.truncate($merged);
            }
        }
    };
}

fn check_sets<E>() -> Result<(), Violation>
where
    E: Merge<Value<usize> = Vec<usize>, Shape = Unit, Label = Unit>,
{
    laws::encoding::<E>([vec![4, 7]], |members, q| set(members.iter().copied().map(q)))
}

#[test]
fn a_set_whose_merge_is_the_identity() {
    sets!(Repeating, decode usize::MAX, merge usize::MAX, ByMerge<Self>);
    assert_broken(check_sets::<Repeating>(), Law::Merge, "`merge` axiom", "[4, 7] becomes [4]");

    let nested = laws::functor::<functor!(2 * Repeating(X))>([(true, vec![4, 7])], |value, q| {
        (value.0, set(value.1.iter().copied().map(q)))
    });
    assert_broken(nested, Law::Merge, "`merge` axiom", "(true, [4, 7]) becomes (true, [4])");
}

#[test]
fn a_decoding_that_loses_an_edge() {
    sets!(Lossy, decode 1, merge 1, ByMerge<Self>);
    assert_broken(check_sets::<Lossy>(), Law::Decoding, "determine the value", "[4, 7]");
}

/// An interface for sets whose key has the numbers of edges if it `COUNTS`, and else ignores C∖S.
#[derive(Default)]
struct Careless<const COUNTS: bool>;

impl<E: Encoding, const COUNTS: bool> Refinement<E> for Careless<COUNTS> {
    type Weight = usize;
    type Key = (bool, Option<(usize, usize)>);

    fn init(&mut self, _: &E::Shape, labels: &[E::Label]) -> usize {
        labels.len()
    }

    fn update(&mut self, labels: &[E::Label], rest: &mut usize) -> (usize, Self::Key) {
        *rest -= labels.len();
        (labels.len(), (labels.is_empty(), COUNTS.then_some((labels.len(), *rest))))
    }
}

#[test]
fn an_update_that_tells_too_little() {
    sets!(Blind, decode usize::MAX, merge 1, Careless<false>);
    assert_broken(check_sets::<Blind>(), Law::Update, "`update`", "have one key");
    assert_broken(check_sets::<Blind>(), Law::Update, "`update`", "[4, 7] (S = ");
}

#[test]
fn an_update_that_tells_too_much() {
    sets!(Counting, decode usize::MAX, merge 1, Careless<true>);
    assert_broken(check_sets::<Counting>(), Law::Update, "`update`", "have different keys");

    let samples = [vec![], vec![0], vec![0, 1, 2]];
    let whole = laws::functor::<functor!(Counting(X))>(samples, |members, q| {
        set(members.iter().copied().map(q))
    });
    assert_broken(whole, Law::Update, "`update`", "the system [");
}

/// `Z^X`, except that an edge stays when its weights cancel.
struct Hoarding;

impl Encoding for Hoarding {
    type Value<S> = Vec<(S, i64)>;
    type Shape = Unit;
    type Label = i64;

    fn encode<S>(pairs: Vec<(S, i64)>, mut edge: impl FnMut(i64, S)) -> Unit {
        pairs.into_iter().for_each(|(state, weight)| edge(weight, state));
        Unit
    }

    fn decode<S>(_: &Unit, edges: Vec<(i64, S)>) -> Option<Vec<(S, i64)>> {
        Some(edges.into_iter().map(|(weight, state)| (state, weight)).collect())
    }
}

impl Merge for Hoarding {
    type Refinement = ByMerge<Self>;

    fn merge(weights: &mut Vec<i64>) {
        let sum = weights.drain(..).reduce(Add::add);
        weights.extend(sum);
    }
}

#[test]
fn a_weighted_map_whose_merge_keeps_a_zero_sum() {
    let outcome = laws::encoding::<Hoarding>([vec![(0, 2), (1, -2)]], |pairs, q| {
        sums(renamed(pairs, q), Add::add, Some(&0))
    });
    let value = "[(0, 2), (1, -2)] becomes [], whose edges to 0 have the labels [], \
                 but `merge` makes [0] of [2, -2]";
    assert_broken(outcome, Law::Merge, "`merge` axiom", value);
}

#[test]
fn no_samples_are_no_pass() {
    let violation = laws::monoid::<crate::support::custom::Few>([]).unwrap_err();
    assert_eq!(violation.law(), laws::Law::Samples);
}
