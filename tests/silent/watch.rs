//! Work under every equivalence reports progress, and stops at the report that cancels it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use copar_core::{
    Algorithm, Coalgebra, Error, ErrorKind, Options, Rational, Strong, Watch, Weak, functor,
};

use crate::lts::{for_each_equivalence, system};

/// Cancels at a few of the reports that a whole run makes.
fn assert_stops(work: impl Fn(&Watch) -> Result<(), Error>) {
    let run = |last: usize| {
        let (reports, own) = (Arc::new(AtomicUsize::new(0)), Arc::new(OnceLock::<Watch>::new()));
        let (count, watch) = (reports.clone(), Watch::new());
        own.set(watch.clone()).unwrap();
        let outcome = work(&watch.on_progress(move |_| {
            if count.fetch_add(1, Ordering::Relaxed) == last {
                own.get().unwrap().cancel();
            }
        }));
        (outcome.map_err(|error| error.kind()), reports.load(Ordering::Relaxed))
    };
    let (outcome, reports) = run(usize::MAX);
    assert!(outcome.is_ok() && reports >= 4, "{reports} reports");
    for last in [0, reports / 3, reports / 2] {
        let (outcome, reports) = run(last);
        assert!(
            outcome == Err(ErrorKind::Cancelled) && reports <= last + 16,
            "{reports} after {last}"
        );
    }
    assert!(
        work(&Watch::new().deadline(Instant::now())).unwrap_err().to_string().contains("deadline")
    );
}

#[test]
fn transition_systems_can_be_cancelled() {
    let system = system(
        &(0..40_000).map(|at| (u8::from(at == 0), vec![(1, at / 2), (2, at / 3)])).collect(),
    );
    for options in [Algorithm::Auto, Algorithm::Incremental].map(|it| Options::new().algorithm(it))
    {
        assert_stops(|watch| {
            system.modulo(Strong).with(&options).watched(watch).minimize().map(drop)
        });
        for_each_equivalence!(|equivalence, _| assert_stops(|watch| {
            system.modulo(equivalence).silent(0).with(&options).watched(watch).minimize().map(drop)
        }));
    }
}

#[test]
fn chains_can_be_cancelled() {
    let rows = (0..20_000).map(|at: usize| (at % 3 == 1, vec![(at / 2, Rational::ONE)]));
    let chain = Coalgebra::<functor!(2 * D(X))>::from_values(rows).unwrap();
    assert_stops(|watch| chain.modulo(Weak).watched(watch).partition().map(drop));
}
