//! Seeded random transition systems.

use copar_core::{Algorithm, Options, Rational, State};

use crate::lts::{for_each_equivalence, lts_of, random, system};
use crate::oracle::{classes, classes_of};

/// Each engine by itself, and the hand-over after each of the first rounds.
fn engines() -> impl Iterator<Item = Options> {
    let alone = [Algorithm::Auto, Algorithm::Signature, Algorithm::Incremental];
    let alone = alone.map(|algorithm| Options::new().algorithm(algorithm));
    let mixed = (1..8)
        .map(|rounds| Options::new().algorithm(Algorithm::Signature).__hand_over_after(rounds));
    alone.into_iter().chain(mixed)
}

#[test]
fn every_engine_gives_the_classes_of_the_oracle() {
    let mut distinct = 0;
    for seed in 0..1200 {
        let lts = random(seed, 13);
        let (system, mut found) = (system(&lts), Vec::new());
        for_each_equivalence!(|equivalence, kind| {
            found.push(classes(&lts, kind));
            for options in engines() {
                let partition = system.modulo(equivalence).silent(0).with(&options).partition();
                assert_eq!(
                    Some(&classes_of(&partition.unwrap())),
                    found.last(),
                    "{kind:?} {options:?} {lts:?}"
                );
            }
        });
        distinct += usize::from(found[0] != found[1] && found[0] != found[2]);
    }
    assert!(distinct >= 10, "only {distinct} systems tell the equivalences apart");
}

#[test]
fn the_engines_agree_on_larger_systems_wherever_they_hand_over() {
    for seed in 0..400 {
        let system = system(&random(seed, 300));
        let modulo =
            |options: &Options| system.modulo(copar_core::DpBranching).silent(0).with(options);
        let signatures = Options::new().algorithm(Algorithm::Signature);
        let expected = modulo(&signatures).partition().unwrap();
        for rounds in 0.. {
            let partition =
                modulo(&signatures.clone().__hand_over_after(rounds)).partition().unwrap();
            assert!(partition == expected, "seed {seed}, after {rounds} rounds");
            if !partition.__used_incremental() {
                break;
            }
        }
    }
}

#[test]
fn the_minimal_system_is_equivalent_minimal_and_the_same_for_every_engine() {
    for seed in 0..400 {
        let lts = random(seed, 9);
        let system = system(&lts);
        for_each_equivalence!(|equivalence, kind| {
            let minimize = |options: Options| {
                system
                    .modulo(equivalence)
                    .silent(0)
                    .with(&options.keep_unreachable(true))
                    .minimize()
                    .unwrap()
            };
            let minimal = minimize(Options::new());
            let shifted = lts_of(minimal.system()).into_iter().map(|(output, steps)| {
                (output, steps.into_iter().map(|(label, to)| (label, to + lts.len())).collect())
            });
            let both = classes(&lts.iter().cloned().chain(shifted).collect(), kind);
            let (old, new) = both.split_at(lts.len());
            assert!(new.iter().copied().eq(0..new.len()), "{kind:?} {lts:?}");
            assert!(
                system
                    .states()
                    .map(|it| minimal.class_of(it).unwrap().index())
                    .eq(old.iter().copied())
            );
            let text = minimal.system().to_string();
            engines().for_each(|options| assert_eq!(minimize(options).system().to_string(), text));
        });
    }
}

#[test]
fn every_reason_holds_and_agrees_on_equivalent_states() {
    for seed in 0..500 {
        let lts = random(seed, 12);
        let system = system(&lts);
        for_each_equivalence!(|equivalence, kind| {
            let (expected, modulo) = (classes(&lts, kind), system.modulo(equivalence).silent(0));
            for (left, right) in system
                .states()
                .flat_map(|left| [0, lts.len() / 2].map(|it| (left, State::new(it as u32))))
            {
                let reason = modulo.compare_states(left, right).unwrap().reason();
                assert_eq!(reason.is_none(), expected[left.index()] == expected[right.index()]);
                let Some(reason) = reason else { continue };
                reason.check().unwrap_or_else(|_| panic!("{kind:?} {reason} {lts:?}"));
                let holds = reason.formula().holds_in_each(&system, system.states()).unwrap();
                for (state, class) in expected.iter().enumerate() {
                    let first = expected.iter().position(|other| other == class).unwrap();
                    assert_eq!(holds[state], holds[first], "{kind:?} {reason} {lts:?}");
                }
            }
        });
    }
}

#[test]
fn several_initial_states_and_distributions_have_reasons() {
    let mut reasons = 0;
    for seed in 0..200 {
        let mut first = system(&random(seed, 10));
        let (mut second, count) = (first.clone(), first.state_count());
        for is_spread in [false, true] {
            for (system, start) in [(&mut first, 0), (&mut second, 1)] {
                let states = [start, start + 1, start + 2].map(|at| State::new(at % count as u32));
                match is_spread {
                    true => system.set_initial_distribution(
                        states.map(|it| (it, Rational::new(1, 3).unwrap())),
                    ),
                    false => system.set_initial_states(states),
                }
                .unwrap();
            }
            for_each_equivalence!(|equivalence, _| {
                let reason = first.modulo(equivalence).silent(0).compare(&second).unwrap().reason();
                reasons += reason.map(|reason| reason.check().unwrap()).iter().count();
            });
        }
    }
    assert!(reasons > 400, "{reasons}");
}

#[cfg(feature = "parallel")]
#[test]
fn threads_change_no_byte() {
    let lts = (0..)
        .map(|seed| random(seed, 60_000))
        .filter(|lts| lts.iter().map(|it| it.1.len()).sum::<usize>() > 50_000);
    for system in lts.take(3).map(|lts| system(&lts)) {
        let texts = [1, 2, 3].map(|threads| {
            let pool = rayon_core::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| {
                system
                    .modulo(copar_core::DpBranching)
                    .silent(0)
                    .minimize()
                    .unwrap()
                    .system()
                    .to_string()
            })
        });
        assert!(texts[0] == texts[1] && texts[0] == texts[2]);
    }
}
