#![no_main]

use copar_core::format::drn;
use copar_fuzz::{check_copy, with_system, written};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    check_copy(file, |file| {
        let (header, any) = drn::read_any(file, &drn::ReadOptions::new())?;
        with_system!(drn, any, |system| written(|sink| drn::write(&header, &system, sink)))
            .map(Some)
    });
});
