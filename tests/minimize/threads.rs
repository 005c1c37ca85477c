//! Systems that are large enough to be shared among threads, and to be worked on in many batches.

use copar_core::{Algorithm, Options};
use rayon_core::ThreadPoolBuilder;

use crate::subject::{Reader, read};
use crate::support::{Model, typed};

/// The library starts to share work at 32,768 cells, and each edge is a cell.
const LEAST_EDGES: usize = 40_000;

fn assert_same_on_any_threads(functor: &str, read: Reader, states: usize, seed: u64) {
    let model = Model::random(functor, states, seed);
    let edges = model.normalized().edge_count();
    assert!(edges > LEAST_EDGES, "only {edges} edges");
    let (text, classes) = (model.to_string(), model.classes());
    let on = |threads| {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            let (system, whole) = (read(&text), Options::new().keep_unreachable(true));
            let quotient = system.minimal(&whole);
            let partition = system.partition(&Options::new().algorithm(Algorithm::Signature));
            assert_eq!(partition.__repairs(), 0, "the exact check failed");
            let colliding = whole.clone().__fingerprint_mask(0xff);
            for options in [colliding, whole.__hand_over_after(2)] {
                assert!(system.partition(&options) == partition, "{threads} threads, {options:?}");
            }
            (system.text(), quotient, system.reachable())
        })
    };
    let alone = on(1);
    let map: Vec<_> = classes.into_iter().map(Some).collect();
    assert!(alone.1.map == map, "the classes are not those of the oracle");
    alone.1.assert_is(&model.image(&map), &map);
    for threads in [2, 3, 5] {
        assert!(on(threads) == alone, "{threads} threads give other bytes than one");
    }
}

macro_rules! on_any_threads {
    ($($test:ident: $functor:ident, $states:expr, $seed:expr;)+) => {$(
        #[test]
        fn $test() {
            let functor = typed::expression::<typed::$functor>();
            assert_same_on_any_threads(&functor, read::<typed::$functor>, $states, $seed);
        }
    )+};
}

on_any_threads! {
    automata: Dfa, 21_000, 1;
    nested_sets: Nested, 15_000, 2;
    sets_of_distributions: Segala, 17_000, 3;
    weights_that_cancel: Integers, 22_000, 5;
    maxima: Shortest, 17_000, 6;
    a_users_functor: Mixed, 22_000, 7;
}

#[test]
fn a_dynamic_functor() {
    let functor = "2 × Q^{nil, cons(A, B(X), X)}";
    assert_same_on_any_threads(functor, read::<copar_core::Dynamic>, 21_000, 9);
}
