//! Random functor expressions.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

const CONSTANTS: &[&str] = &["1", "2", "3", "{red, green}", "A", "N", "Z", "Q", "R", "C"];

const OPERATORS: &[&str] = &[
    "P",
    "P",
    "P",
    "B",
    "D",
    "D",
    "Seq",
    "N^",
    "Z^",
    "Z^",
    "Q^",
    "R^",
    "C^",
    "(N, max)^",
    "(Z, max)^",
    "(Q, max)^",
    "(R, max)^",
    "(N, min)^",
    "(Z, min)^",
    "(Q, min)^",
    "(R, min)^",
    "(Word, or)^",
    "(Word, and)^",
];

/// Expressions of the whole grammar that mention `X`.
pub fn expressions() -> impl Strategy<Value = String> {
    let constant = || select(CONSTANTS).prop_map(str::to_owned);
    let step = move |inner: BoxedStrategy<String>| {
        let others = vec(prop_oneof![2 => constant(), 1 => inner.clone()], 1..3);
        let parts = (inner.clone(), others, any::<usize>()).prop_map(|(one, mut parts, place)| {
            parts.insert(place % (parts.len() + 1), one);
            parts.iter().map(|part| format!("({part})")).collect::<Vec<_>>()
        });
        prop_oneof![
            8 => (select(OPERATORS), inner.clone()).prop_map(|(outer, of)| format!("{outer}({of})")),
            3 => parts.clone().prop_map(|parts| parts.join(" × ")),
            2 => parts.clone().prop_map(|parts| parts.join(" + ")),
            1 => parts.prop_map(|parts| format!("{{nil, one({}), all({})}}", parts[0], parts.join(", "))),
            1 => (inner, select(&["1", "2", "{a, b}"])).prop_map(|(base, keys)| format!("({base})^{keys}")),
        ]
        .boxed()
    };
    let mut depths = vec![Just("X".to_owned()).boxed()];
    for _ in 0..4 {
        let deepest = depths.last().unwrap().clone();
        depths.push(step(prop_oneof![1 => depths[0].clone(), 4 => deepest].boxed()));
    }
    prop_oneof![
        2 => depths[1].clone(),
        4 => depths[2].clone(),
        3 => depths[3].clone(),
        1 => depths[4].clone(),
    ]
}
