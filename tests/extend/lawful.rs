//! All that is built in passes the law checker, and so do the users' types of the other tests.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{Add, BitAnd, BitOr};
use std::str::FromStr;

use copar_core::functors::{self as built_in, And, C, Max, Min, N, Or, R, Sum3, Weighted, Z};
use copar_core::functors::{Bag, Distribution, Powerset, Seq};
use copar_core::laws::{self, Violation};
use copar_core::{Merge, Monoid, Rational, functor};

use crate::maps::{Q, renamed, set, sorted, sums};
use crate::support::custom::{Few, Modulo, Moves};
use crate::support::sparse::Sparse;
use crate::support::typed::{Partial, Trees, TreesTerm};

fn lists() -> [Vec<usize>; 6] {
    [vec![], vec![0], vec![2, 0, 1], vec![1, 0, 1], vec![0, 1, 2, 3, 4], (0..9).collect()]
}

fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::new(numerator, denominator).unwrap()
}

fn distributions() -> [Vec<(usize, Rational)>; 4] {
    [
        vec![(0, ratio(1, 1))],
        vec![(0, ratio(1, 2)), (1, ratio(1, 2)), (2, ratio(0, 1))],
        vec![(1, ratio(1, 6)), (0, ratio(1, 2)), (1, ratio(1, 3))],
        vec![(0, ratio(1, 6)), (1, ratio(1, 3)), (2, ratio(1, 4)), (3, ratio(1, 4))],
    ]
}

fn distribution(pairs: &[(usize, Rational)], q: Q<'_>) -> Vec<(usize, Rational)> {
    sums(renamed(pairs, q), Add::add, Some(&Rational::ZERO))
}

/// Checks the maps with some of these weights. The first is neutral if it is not `-`.
fn weighted<E, W>(weights: &str, add: fn(W, W) -> W) -> Result<(), Violation>
where
    E: Merge<Value<usize> = Vec<(usize, W)>, Shape: Debug, Label: Debug>,
    W: Clone + Eq + Hash + Debug + FromStr<Err: Debug>,
{
    let neutral = weights.split(' ').next().unwrap().parse::<W>().ok();
    let weights = weights.split(' ').filter(|&text| text != "-").map(|text| text.parse().unwrap());
    let weights: Vec<W> = weights.collect();
    let from = |skipped| weights.iter().cloned().cycle().skip(skipped);
    let shapes = |skipped| [vec![], vec![1, 0, 1], (0..3 + skipped % 3).collect()];
    let maps = (0..weights.len())
        .flat_map(|skipped| shapes(skipped).map(|to| to.into_iter().zip(from(skipped)).collect()));
    laws::encoding::<E>(maps, |pairs, q| sums(renamed(pairs, q), add, neutral.as_ref()))
}

#[test]
fn sets_bags_sequences_and_distributions() -> Result<(), Violation> {
    laws::encoding::<Powerset>(lists(), |list, q| set(list.iter().copied().map(q)))?;
    laws::encoding::<Bag>(lists(), |list, q| sorted(list.iter().copied().map(q)))?;
    laws::encoding::<Seq>(lists(), |list, q| list.iter().copied().map(q).collect())?;
    laws::encoding::<Distribution>(distributions(), |pairs, q| distribution(pairs, q))
}

#[test]
fn numbers_that_add() -> Result<(), Violation> {
    let fractions = "0 1/2 -1/3 -1/6 1/2305843009213693951 1e30";
    weighted::<Weighted<N>, _>("0 1 2 3 2305843009213693951", Add::add)?;
    weighted::<Weighted<Z>, _>("0 1 -1 2 -3 2305843009213693951", Add::add)?;
    weighted::<Weighted<built_in::Q>, _>(fractions, Add::add)?;
    weighted::<Weighted<R>, _>(fractions, Add::add)?;
    weighted::<Weighted<C>, _>("0 i 1-i -1 1/2+2i", Add::add)
}

#[test]
fn maxima_and_minima() -> Result<(), Violation> {
    let (integers, fractions) = ("- 0 -4 7 7 1", "- 0 -1/2 1/3 1/3 1e30");
    weighted::<Weighted<Max<N>>, _>("0 4 7 7 1", Ord::max)?;
    weighted::<Weighted<Min<N>>, _>("- 0 4 7 7 18446744073709551615", Ord::min)?;
    weighted::<Weighted<Max<Z>>, _>(integers, Ord::max)?;
    weighted::<Weighted<Min<Z>>, _>(integers, Ord::min)?;
    weighted::<Weighted<Max<built_in::Q>>, _>(fractions, Ord::max)?;
    weighted::<Weighted<Min<built_in::Q>>, _>(fractions, Ord::min)?;
    weighted::<Weighted<Max<R>>, _>(fractions, Ord::max)?;
    weighted::<Weighted<Min<R>>, _>(fractions, Ord::min)
}

#[test]
fn words() -> Result<(), Violation> {
    weighted::<Weighted<Or>, _>("0 1 2 3 12", BitOr::bitor)?;
    weighted::<Weighted<And>, _>("18446744073709551615 0 5 6 7", BitAnd::bitand)
}

#[test]
fn products_coproducts_and_exponents() -> Result<(), Violation> {
    let samples = [
        Sum3::Inj0(()),
        Sum3::Inj1((true, [0, 1, 2])),
        Sum3::Inj1((false, [1, 0, 1])),
        Sum3::Inj2((vec![0, 1], 2, vec![(0, 1), (1, -1), (3, 2)])),
        Sum3::Inj2((vec![], 0, vec![])),
    ];
    laws::functor::<functor!("1 + 2 × X^3 + P(X) × X × Z^X")>(samples, |value, q| match value {
        Sum3::Inj0(()) => Sum3::Inj0(()),
        Sum3::Inj1((flag, next)) => Sum3::Inj1((*flag, next.map(q))),
        Sum3::Inj2((members, next, pairs)) => Sum3::Inj2((
            set(members.iter().copied().map(q)),
            q(*next),
            sums(renamed(pairs, q), Add::add, Some(&0)),
        )),
    })
}

#[test]
fn signatures() -> Result<(), Violation> {
    use TreesTerm::{Leaf, Node, Tagged};
    let samples = [
        vec![(Leaf, 2), (Node(0, 1), 1), (Node(1, 2), 1)],
        vec![(Node(0, 0), 2), (Tagged(true, 1), 1), (Tagged(true, 2), 3), (Tagged(false, 0), 0)],
    ];
    laws::functor::<Trees>(samples, |rules, q| {
        let term = |term| match term {
            Leaf => Leaf,
            Node(left, right) => Node(q(left), q(right)),
            Tagged(tag, child) => Tagged(tag, q(child)),
        };
        sums(rules.iter().map(|&(key, weight)| (term(key), weight)), Add::add, Some(&0))
    })
}

#[test]
fn compositions() -> Result<(), Violation> {
    let families = [vec![], vec![vec![]], vec![vec![0, 1], vec![2, 3]], vec![vec![0], vec![1, 0]]];
    laws::functor::<functor!(P(P(X)))>(families, |family, q| {
        set(family.iter().map(|members| set(members.iter().copied().map(q))))
    })?;
    let steps = |count| "aaba".chars().zip(distributions()).take(count).collect();
    laws::functor::<functor!(P(char * D(X)))>((0..5).map(steps), |steps, q| {
        set(steps.iter().map(|(action, pairs)| (*action, distribution(pairs, q))))
    })
}

#[test]
fn users_monoids() -> Result<(), Violation> {
    laws::monoid((0..=3).map(Few))?;
    laws::monoid((0..6).map(Modulo::<6>))?;
    weighted::<Weighted<Few>, _>("0 1 1 2 3", |a, b| a.add(&b))?;
    weighted::<Weighted<Modulo<6>>, _>("0 1 5 2 3", |a, b| a.add(&b))
}

#[test]
fn users_functors() -> Result<(), Violation> {
    let maps = lists().map(|states| ('a'..).zip(states).collect::<BTreeMap<_, _>>());
    laws::encoding::<Sparse>(maps, |map, q| map.iter().map(|(&a, &to)| (a, q(to))).collect())?;
    let moves = lists().map(|to| (to.len() > 1, "aab".chars().cycle().zip(to).collect()));
    laws::encoding::<Moves>(moves, |(accepts, moves), q| {
        (*accepts, set(moves.iter().map(|&(letter, to)| (letter, q(to)))))
    })?;
    let value = |count| (count == 2, ('a'..).zip(distributions()).take(count).collect());
    laws::functor::<Partial>((0..5).map(value), |(accepts, map), q| {
        (*accepts, map.iter().map(|(&letter, pairs)| (letter, distribution(pairs, q))).collect())
    })
}
