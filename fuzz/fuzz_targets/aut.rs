#![no_main]

use copar_core::format::{ReadOptions, aut};
use copar_fuzz::{MOST_STATES, check_copy, with_system, written};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    check_copy(file, |file| {
        with_system!(aut, aut::read_any(file, &ReadOptions::new())?, |system| {
            let is_small = system.state_count() <= MOST_STATES;
            is_small.then(|| written(|sink| aut::write(&system, sink))).transpose()
        })
    });
});
