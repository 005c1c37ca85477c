//! What holds for every system of every functor.

use std::cell::Cell;

use copar_core::{Algorithm, Dynamic, Options};
use fastrand::Rng;

use crate::subject::{assert_partition, built_in_functors, for_all, for_all_of};
use crate::subject::{read, run};
use crate::support::{ALGORITHMS, Model, models};

#[test]
fn random_systems_have_something_to_find() {
    let [shrinking, deep, respelled] = [0; 3].map(Cell::new);
    run(100, models(60), |model| {
        let (rounds, normal) = (model.rounds(), model.normalized());
        let classes = rounds.last().unwrap().iter().max().unwrap() + 1;
        shrinking.update(|count| count + u32::from(1 < classes && classes < model.values.len()));
        deep.update(|count| count + u32::from(rounds.len() > 3));
        respelled.update(|count| count + u32::from(normal.edge_count() < model.edge_count()));
    });
    let counts = [shrinking, deep, respelled].map(Cell::into_inner);
    assert!(counts.iter().all(|&count| count >= 25), "{counts:?} of 100");
}

#[test]
fn every_algorithm_gives_the_partition_of_the_oracle() {
    for_all(400, |model, read| {
        let (system, classes) = (read(&model.to_string()), model.classes());
        for algorithm in ALGORITHMS {
            let partition =
                assert_partition(&*system, &Options::new().algorithm(algorithm), &classes);
            // A hand-over would hide a fault of the signature engine.
            let is_incremental = algorithm == Algorithm::Incremental;
            assert!(
                algorithm == Algorithm::Auto || partition.__used_incremental() == is_incremental
            );
            for (class, members) in partition.classes().enumerate() {
                let expected = (0..classes.len()).filter(|&state| classes[state] == class);
                assert!(members.iter().map(|state| state.index()).eq(expected));
            }
        }
    });
}

#[test]
fn the_hand_over_may_come_after_any_round() {
    for_all(150, |model, read| {
        let (system, rounds) = (read(&model.to_string()), model.rounds());
        let classes = rounds.last().unwrap();
        for round in 0..=rounds.len() {
            let options = Options::new().algorithm(Algorithm::Signature).__hand_over_after(round);
            let partition = assert_partition(&*system, &options, classes);
            assert!(
                partition.__used_incremental() || rounds[round.min(rounds.len() - 1)] == *classes
            );
        }
    });
}

#[test]
fn every_algorithm_gives_the_bytes_of_the_minimal_system() {
    for_all(200, |model, read| {
        let (system, (minimal, map)) = (read(&model.to_string()), model.minimal());
        let [auto, others @ ..] =
            ALGORITHMS.map(|algorithm| system.minimal(&Options::new().algorithm(algorithm)));
        auto.assert_is(&minimal, &map);
        others.iter().for_each(|other| assert_eq!(*other, auto));
    });
}

#[test]
fn the_map_to_the_quotient_is_a_homomorphism() {
    for_all(150, |model, read| {
        let outcome = read(&model.to_string()).minimal(&Options::new().keep_unreachable(true));
        let quotient = Model::parse(&outcome.text).normalized();
        let q = |state: usize| outcome.map[state].unwrap();
        for (state, value) in model.values.iter().enumerate() {
            assert_eq!(value.image(&q), quotient.values[q(state)]);
        }
        outcome.assert_is(&model.quotient(), &outcome.map);
    });
}

#[test]
fn the_reachable_part_is_that_of_the_oracle() {
    for_all(100, |model, read| {
        let kept = model.reachable();
        read(&model.to_string()).reachable().assert_is(&model.image(&kept), &kept);
    });
}

#[test]
fn minimizing_twice_changes_nothing() {
    for_all(100, |model, read| {
        let once = read(&model.to_string()).minimal(&Options::new());
        let twice = read(&once.text).minimal(&Options::new());
        assert_eq!(twice.text, once.text);
        assert!(twice.map.into_iter().eq((0..once.members.len()).map(Some)));
    });
}

#[test]
fn renaming_and_reordering_states_changes_no_size() {
    for_all(100, |model, read| {
        let mut order: Vec<_> = (0..model.values.len()).collect();
        Rng::with_seed(model.edge_count() as u64).shuffle(&mut order);
        let name = |state: usize| match state % 3 {
            0 => format!("{}", 1000 - state),
            1 => format!("\"state #{state}\""),
            _ => format!("ζ{}", 37 * state),
        };
        let [before, after] = [model.to_string(), model.spell(&order, &name)].map(|text| {
            let (system, options) = (read(&text), Options::new());
            let minimal = system.minimal(&options);
            (system.partition(&options).class_count(), minimal.members.len(), minimal.edges)
        });
        assert_eq!(before, after);
    });
}

#[test]
fn what_is_printed_is_the_normal_form_and_reads_back_unchanged() {
    for_all(150, |model, read| {
        let text = read(&model.to_string()).text();
        let (printed, normal) = (Model::parse(&text), model.normalized());
        assert_eq!(printed.normalized(), normal);
        assert_eq!(printed.edge_count(), normal.edge_count());
        assert_eq!(read(&text).text(), text);
    });
}

#[test]
fn a_dynamic_functor_gives_the_bytes_of_a_declared_one() {
    for_all_of(&built_in_functors(), 300, |model, declared| {
        let text = model.to_string();
        let (declared, dynamic) = (declared(&text), read::<Dynamic>(&text));
        assert_eq!(dynamic.text(), declared.text());
        for algorithm in ALGORITHMS {
            let options = Options::new().algorithm(algorithm);
            assert_eq!(dynamic.partition(&options), declared.partition(&options));
            assert_eq!(dynamic.minimal(&options), declared.minimal(&options));
        }
    });
}
