//! No answer rests on a fingerprint, and none is spoiled by one.

use std::cell::Cell;
use std::collections::BTreeMap;

use copar_core::{Algorithm, Dynamic, Options};
use fastrand::Rng;

use crate::subject::{assert_partition, for_all, read};
use crate::support::weights::PRIME;
use crate::support::{ALGORITHMS, Model};

#[test]
fn values_are_equal_just_when_their_fingerprints_are() {
    for_all(150, |model, read| {
        let (system, states) = (read(&model.to_string()), model.values.len());
        let mut rng = Rng::with_seed(states as u64);
        let arbitrary = (0..states).map(|_| rng.usize(..states.min(2))).collect();
        for classes in [vec![0; states], arbitrary, model.classes(), (0..states).collect()] {
            let numbers: Vec<_> = classes.iter().map(|&class| class as u32).collect();
            let (seed, mut prints, mut values) = (rng.u64(..), BTreeMap::new(), BTreeMap::new());
            for (state, value) in model.values.iter().enumerate() {
                let first_with_print =
                    *prints.entry(system.fingerprint(state, &numbers, seed)).or_insert(state);
                let first_with_value =
                    *values.entry(value.image(&|state| classes[state])).or_insert(state);
                assert_eq!(first_with_print, first_with_value, "s{state} up to {classes:?}");
            }
        }
    });
}

#[test]
fn forced_collisions_change_no_answer() {
    let (caught, mended) = (Cell::new(0), Cell::new(0));
    for_all(150, |model, read| {
        let (system, classes) = (read(&model.to_string()), model.classes());
        for mask in [0, 1, 0b110, 0xf << 40] {
            for algorithm in [Algorithm::Auto, Algorithm::Signature] {
                let options = Options::new().algorithm(algorithm).__fingerprint_mask(mask);
                let partition = assert_partition(&*system, &options, &classes);
                let has_failed = partition.__repairs() > 0;
                caught.update(|count| count + u32::from(has_failed));
                mended.update(|count| {
                    count + u32::from(has_failed && !partition.__used_incremental())
                });
            }
        }
    });
    assert!(caught.get() > 300, "the exact check failed only {} times", caught.get());
    assert!(mended.get() > 300, "only {} runs were mended", mended.get());
}

/// Two chains that differ at their ends. At this many places, only weights that differ by the prime
/// tell that on, so every seed gives a collision there.
fn colliding_chains(collisions: usize) -> String {
    let mut text = String::from("N × N^X\na0: (1, {})\nb0: (2, {})\n");
    for step in 1..=100 {
        let (a, b) = (format!("a{}", step - 1), format!("b{}", step - 1));
        text += &match step % 10 == 0 && step / 10 <= collisions {
            true => format!("a{step}: (0, {{{a}: {PRIME}}})\nb{step}: (0, {{{b}: {PRIME}}})\n"),
            false => format!("a{step}: (0, {{{a}: 1}})\nb{step}: (0, {{{b}: 1}})\n"),
        };
    }
    text
}

#[test]
fn a_few_collisions_are_mended_without_the_incremental_engine() {
    for (collisions, repairs) in [(0, 0), (1, 1), (3, 3), (4, 3), (10, 3)] {
        let (system, classes) = (read::<Dynamic>(&colliding_chains(collisions)), 0..202);
        let options = Options::new().algorithm(Algorithm::Signature);
        let partition = assert_partition(&*system, &options, &Vec::from_iter(classes));
        assert_eq!(partition.__repairs(), repairs);
        assert_eq!(partition.__used_incremental(), collisions > repairs);
    }
}

fn assert_classes(text: &str, classes: &[usize]) {
    let system = read::<Dynamic>(text);
    for algorithm in ALGORITHMS {
        _ = assert_partition(&*system, &Options::new().algorithm(algorithm), classes);
    }
}

#[test]
fn the_prime_may_divide_a_denominator() {
    for monoid in ["Q", "R", "C"] {
        let text = format!(
            "{monoid}^X
            a: {{}}
            b: {{}}
            whole: {{a: 1}}
            halves: {{a: 1/{PRIME}, b: {rest}/{PRIME}}}
            tiny: {{a: 1/{PRIME}}}
            doubled: {{a: 1/{twice}, b: 1/{twice}}}
            squared: {{a: 1/{square}}}
            gone: {{a: 1/{PRIME}, b: -1/{PRIME}}}",
            rest = PRIME - 1,
            twice = 2 * PRIME,
            square = PRIME * PRIME,
        );
        assert_classes(&text, &[0, 0, 1, 1, 2, 2, 3, 0]);
    }
}

#[test]
fn the_prime_may_divide_denominators_in_random_systems() {
    let mut with_prime = 0;
    for functor in ["2 × D(X)", "P(A × D(X))", "Q^X", "C^(Q^X)", "(Q, max)^(D(X + 1))"] {
        for seed in (0..24).step_by(4) {
            let model = Model::random(functor, 50, seed);
            let text = model.to_string();
            with_prime += u32::from(text.contains(&format!("/{}", 120 * PRIME)));
            assert_classes(&text, &model.classes());
        }
    }
    assert!(with_prime >= 25, "only {with_prime} of 30 have such a denominator");
}

#[test]
fn weights_that_differ_by_the_prime_differ() {
    for monoid in ["N", "Z", "Q", "C"] {
        let (above, below) = (PRIME + 1, PRIME - 1);
        let text = format!(
            "{monoid}^X
            a: {{}}
            b: {{}}
            prime: {{a: {PRIME}}}
            parts: {{a: {below}, b: 1}}
            one: {{a: 1}}
            above: {{b: {above}}}"
        );
        assert_classes(&text, &[0, 0, 1, 1, 2, 3]);
    }
}
