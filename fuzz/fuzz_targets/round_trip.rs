#![no_main]

use copar_core::format::{aut, dot, drn};
use copar_core::{Algorithm, Coalgebra, Dynamic, Options, State};
use copar_fuzz::{read_any, with_system, written};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Some(system) = read_any(file) else { return };
    let printed = minimal(&system, Algorithm::Signature);
    assert_eq!(minimal(&system, Algorithm::Incremental), printed);
    let again: Coalgebra<Dynamic> = printed.parse().unwrap();
    assert_eq!(minimal(&again, Algorithm::Auto), printed);

    if !system.initial_states().is_empty() {
        assert!(system.compare(&again).unwrap().is_equivalent());
    }
    if let Ok(comparison) = system.compare_states(State::new(0), State::new(1))
        && let Some(reason) = comparison.reason()
    {
        reason.check().unwrap();
        assert!(!reason.to_string().is_empty());
    }

    written(|sink| dot::write(&system, sink)).unwrap();
    let as_aut = aut::from_dynamic(&system)
        .and_then(|any| with_system!(aut, any, |lts| written(|sink| aut::write(&lts, sink))));
    let as_drn = drn::from_dynamic(&system).and_then(|(header, any)| {
        with_system!(drn, any, |model| written(|sink| drn::write(&header, &model, sink)))
    });
    for file in [as_aut, as_drn].into_iter().flatten() {
        let read = read_any(&file).unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&file)));
        assert_eq!(read.state_count(), system.state_count());
    }
});

fn minimal(system: &Coalgebra<Dynamic>, algorithm: Algorithm) -> String {
    let partition = system.partition_with(&Options::new().algorithm(algorithm));
    system.quotient_by(&partition).unwrap().into_reachable().system().to_string()
}
